# SPDX-License-Identifier: GPL-2.0-only
"""A video timing, and the forms that it is written in."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from .text import number


class Axis(NamedTuple):
    active: int
    front: int
    sync: int
    back: int

    @classmethod
    def from_edges(cls, active: int, start: int, end: int, total: int) -> "Axis":
        return cls(active, start - active, end - start, total - end)

    @property
    def total(self) -> int:
        return sum(self)

    @property
    def edges(self) -> tuple[int, int, int, int]:
        start = self.active + self.front
        return self.active, start, start + self.sync, self.total


@dataclass(frozen=True)
class Timing:
    """A video timing in pixels, as in DRM. A polarity is "+", "-", or "" if none is given."""

    clock_hz: int
    h: Axis
    v: Axis
    hsync: str = "+"
    vsync: str = "+"
    progressive: bool = True

    @property
    def clock_khz(self) -> int:
        """The clock truncated to kHz, which is the value that the kernel validates"""
        return self.clock_hz // 1000

    @property
    def refresh(self) -> Fraction:
        return Fraction(self.clock_khz * 1000, self.h.total * self.v.total)

    @property
    def name(self) -> str:
        return f"{self.h.active}x{self.v.active}_{float(self.refresh):.2f}"

    def modeline(self) -> str:
        h, v = (" ".join(map(str, axis.edges)) for axis in (self.h, self.v))
        flags = [sign + name for sign, name in ((self.hsync, "hsync"), (self.vsync, "vsync"))
                 if sign] + ([] if self.progressive else ["interlace"])
        return (f'Modeline "{self.name}" {number(self.clock_hz / 10**6, 6)}  {h}  {v} '
                + " ".join(flags)).rstrip()

    def node(self) -> str:
        cells = {"clock-frequency": self.clock_hz}
        for letter, axis in (("h", self.h), ("v", self.v)):
            for name, value in zip(("active", "front-porch", "sync-len", "back-porch"), axis):
                cells[letter + name] = value
        for name, sign in (("hsync-active", self.hsync), ("vsync-active", self.vsync)):
            if sign:
                cells[name] = int(sign == "+")
        return "\n".join(["panel-timing {", *(f"\t{k} = <{v}>;" for k, v in cells.items()), "};"])

    def as_json(self) -> dict[str, Any]:
        return {"clock_hz": self.clock_hz, "h": self.h._asdict(), "v": self.v._asdict(),
                "hsync": self.hsync, "vsync": self.vsync, "progressive": self.progressive,
                "refresh_hz": float(self.refresh), "modeline": self.modeline(),
                "node": self.node()}
