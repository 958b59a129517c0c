# SPDX-License-Identifier: GPL-2.0-only
"""The figures of a panel's datasheet."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from .text import BadInput
from .timing import Timing

# The waits in the order of the driver's delays parameter, and the driver's maximum for each
WAIT_KEYS = ("vcc_to_signal", "signal_to_light", "dark_to_signal_off", "signal_off_to_vcc_off",
             "vcc_off")
MAX_WAIT_MS = 10000
# A frequency in the middle of what the S350AJ1-LE1, S750DK1-K02 and S850DJJ-T03 take
USUAL_PWM_HZ = 160


def off_on_delay_us(off_ms: int) -> int:
    """The off-on-delay-us that guarantees this off time. Linux 5.10 may wait one jiffy less."""
    longest_tick_ms = 10
    return 1000 * (off_ms + longest_tick_ms)


class Range(NamedTuple):
    min: int
    typ: int
    max: int


@dataclass(frozen=True)
class Table:
    """One timing table; horizontal figures and the clock count link clocks."""

    name: str
    section: str
    frame_hz: Range
    clock_hz: Range | None
    line_hz: Range | None
    thd: int
    th: Range
    tvd: int
    tv: Range
    h_min: tuple[int | Fraction, ...]  # From a device tree, these may be fractions of a link clock.
    v_min: tuple[int, ...]
    stereo: bool
    offer: Timing
    assumed: str | None  # why it is not certain that the panel takes this table


@dataclass(frozen=True)
class Converter:
    own_supply: bool
    dimming_hz: list[int]
    duty_percent: list[int]
    tr1: int
    tpwm: int
    ton: int
    ton1: int
    toff: int
    tr: int
    tf: int
    led_life_hours: int | None = None

    @property
    def periods_ns(self) -> list[int]:
        """The shortest and the longest PWM period, rounded to nanoseconds as in the driver"""
        return [(10**9 + hz // 2) // hz for hz in reversed(self.dimming_hz)]

    def frequency_of(self, period_ns: int) -> Fraction:
        """The frequency of a PWM period. A period from periods_ns gives the exact limit."""
        limits = dict(zip(self.periods_ns, reversed(self.dimming_hz)))
        return Fraction(limits[period_ns]) if period_ns in limits else Fraction(10**9, period_ns)

    @property
    def pwm_hz(self) -> int:
        """The PWM frequency that the exporters use"""
        slowest, fastest = self.dimming_hz
        return USUAL_PWM_HZ if slowest < USUAL_PWM_HZ < fastest else (slowest + fastest) // 2

    @property
    def start_ms(self) -> int:
        """The time from the converter's supply coming on to BLON"""
        return self.tr1 + self.tpwm + self.ton


@dataclass(frozen=True)
class Model:
    """A panel's figures. A model read from a node or a capture may leave some fields empty."""

    name: str
    vendor: str
    link: str = ""
    lanes: int = 0
    bits: int = 0
    active_area_mm: list[float] = field(default_factory=list)
    visible: list[int] | None = None
    positive_syncs: str | None = None
    waits: dict[str, int] = field(default_factory=dict, compare=False)
    waits_in_format_1: dict[str, int] = field(default_factory=dict)
    converter: Converter | None = None
    tables: list[Table] = field(default_factory=list)
    i2c: bool = False
    # The pins other than the supplies, the converter's inputs and I2C
    pins: list[str] = field(default_factory=list)
    mappings: list[str] = field(default_factory=list)
    # x and y of red, green, blue and white. Empty if the datasheet has none for a finished display.
    colours: list[list[float]] = field(default_factory=list)
    # The keys of these two are the pin names VCC and VBL.
    typical_microvolts: dict[str, int] = field(default_factory=dict)
    absolute_max_microvolts: dict[str, int] = field(default_factory=dict)
    ambient_millicelsius: dict[str, int] = field(default_factory=dict)
    # The model comes from a user's file or a device tree, so its nodes must carry its figures.
    described: bool = False
    # The waits are a board's own, and not the assumed ones.
    waits_given: bool = field(default=False, compare=False)

    def with_waits(self, delays_ms: list[int] | None) -> "Model":
        if not delays_ms:
            return self
        return replace(self, waits=dict(zip(WAIT_KEYS, delays_ms)), waits_given=True)

    @property
    def compatible(self) -> str:
        return f"{self.vendor},{self.name.lower()}"

    @property
    def backlight_compatible(self) -> str:
        return self.compatible + "-backlight"

    @property
    def supply_compatible(self) -> str:
        return self.compatible + "-supply"

    def source(self, section: str) -> str:
        """The source to cite for a figure: `section` for a built-in model, or else "given"."""
        return "given" if self.described else section

    def has_pin(self, name: str) -> bool:
        inputs = ["BLON", "E_PWM", *["VBL"] * self.converter.own_supply] if self.converter else []
        return name in (*self.pins, *inputs, *["SCL"] * self.i2c)

    def size_mm(self, timing: Timing) -> tuple[int, int]:
        """The physical size of the whole raster, at the pixel pitch of the active area"""
        width, height = self.active_area_mm
        columns, lines = self.visible or (timing.h.active, timing.v.active)
        return round(width * timing.h.active / columns), round(height * timing.v.active / lines)

    @property
    def enable_delay_ms(self) -> int:
        """The wait from the signal to enabling our stand-alone backlight.

        The backlight then takes start_ms more to light.
        """
        start_ms = self.converter.start_ms if self.converter else 0
        return max(self.waits["signal_to_light"] - start_ms, 0)

    def tables_for(self, stereo: bool) -> list[Table]:
        tables = [table for table in self.tables if table.stereo == stereo]
        if not tables:
            raise BadInput(f"the {self.name} has no 3D mode")
        return tables

    def tables_with(self, lines: int | None) -> list[Table]:
        """The 2D tables; if `lines` is given, only those with that many active lines"""
        tables = [table for table in self.tables_for(False) if lines in (None, table.tvd)]
        if not tables:
            raise BadInput(f"the {self.name} has no table for {lines} lines")
        return tables
