# SPDX-License-Identifier: GPL-2.0-only
"""Which of the kernel's PWM events are the panel's, and what they put on its pin."""

import re
from typing import NamedTuple

from ..text import BadInput
from .wires import Wire

STATE = re.compile(r"(\S+):\s+period=(\d{1,20})\s+duty_cycle=(\d{1,20})\s+polarity=(\d)"
                   r"\s+enabled=(\d)(?:\s+err=(-?\d+))?$")
ROUNDED = re.compile(r"(\S+):\s+(\d{1,20})/(\d{1,20})\s+\[\+\d+\]\s+>\s+\S+\s+err=(-?\d+)$")
WRITTEN = re.compile(r"(\S+):\s+\S+\s+err=(-?\d+)$")
UNHASHED = "(____ptrval____)"


class Setting(NamedTuple):
    """A PWM's waveform at the panel's pin, in nanoseconds"""

    period: int
    high: int
    enabled: bool


class PwmEvents:
    def __init__(self, wire: Wire) -> None:
        self.wire = wire
        self.address: str | None = None
        # The last rounded waveform. If writes are traced too, it counts only once it is written,
        # because a consumer may round a waveform without applying it.
        self.rounded: Setting | None = None
        self.writes_traced = False

    def is_ours(self, name: str, period: int) -> bool:
        """Older kernels name a PWM only by a hashed address, so go by its period."""
        if name.startswith("pwmchip") or not self.wire.key.startswith("pwmchip"):
            return name == self.wire.key
        if name == self.address:
            return True
        if not period:
            return not self.address
        if abs(period / self.wire.options.get("period", period) - 1) > 0.05:
            return False
        if self.address and name != UNHASHED:
            raise BadInput(f"two PWMs, {self.address} and {name}, have the panel's period, and "
                           "cannot be told apart; put one of these in its 'pin pwm pwm' line")
        self.address = self.address or (None if name == UNHASHED else name)
        return True

    def setting(self, period: int, duty: int, inverted: bool, enabled: bool) -> Setting:
        self.wire.seen = True
        tick = self.wire.options.get("tick", 1)
        period, duty = period - period % tick, min(duty, period) // tick * tick
        return Setting(period, duty if inverted == ("inverted" in self.wire.options)
                       else period - duty, enabled)

    def state(self, event: re.Match[str]) -> Setting | None:
        period, duty, inverted, enabled = map(int, event.groups()[1:5])
        if event[6] not in (None, "0") or not self.is_ours(event[1], period):
            return None
        return self.setting(period, duty, bool(inverted), bool(enabled))

    def round(self, event: re.Match[str]) -> None:
        if event[1] == self.wire.key and event[4] == "0":
            self.rounded = self.setting(int(event[3]), int(event[2]), False, event[3] != "0")

    def write(self, event: re.Match[str]) -> Setting | None:
        self.writes_traced = True
        if event[1] != self.wire.key:
            return None
        rounded, self.rounded = self.rounded, None
        return rounded if event[2] == "0" else None

    def unwritten(self) -> Setting | None:
        """If writes are not traced, take the rounded waveform as applied, and return it.

        Call this before handling any event other than pwm_write_waveform.
        """
        if self.writes_traced:
            return None
        rounded, self.rounded = self.rounded, None
        return rounded
