# SPDX-License-Identifier: GPL-2.0-only
"""The panels, from the data files in models/. Nothing here comes from the driver."""

import functools
import re
import tomllib
from dataclasses import dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from .text import BadInput, clean, name_key
from .timing import Axis, Timing

# In the order of the driver's delays parameter, and the most that it takes for each
WAIT_KEYS = ("vcc_to_signal", "signal_to_light", "dark_to_signal_off", "signal_off_to_vcc_off",
             "vcc_off")
MAX_WAIT_MS = 10000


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
    h_min: tuple[int, ...]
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

    @property
    def start_ms(self) -> int:
        """From its supply to light"""
        return self.tr1 + self.tpwm + self.ton


@dataclass(frozen=True)
class Model:
    name: str
    link: str
    lanes: int
    bits: int
    active_area_mm: list[float]
    visible: list[int] | None
    positive_syncs: str | None
    waits: dict[str, int] = field(compare=False)
    waits_in_format_1: dict[str, int]
    converter: Converter | None
    tables: list[Table]
    i2c: bool
    pins: list[str]  # besides those of its supplies, its converter's inputs and I2C
    mappings: list[str]
    colours: list[list[float]]  # empty if the datasheet has none for a finished display
    absolute_max_microvolts: dict[str, int]  # of the pins VCC and VBL
    # The waits are a board's own, and not the assumed ones.
    waits_given: bool = field(default=False, compare=False)

    def with_waits(self, delays_ms: list[int] | None) -> "Model":
        if not delays_ms:
            return self
        return replace(self, waits=dict(zip(WAIT_KEYS, delays_ms)), waits_given=True)

    @property
    def compatible(self) -> str:
        return "innolux," + self.name.lower()

    @property
    def backlight_compatible(self) -> str:
        return self.compatible + "-backlight"

    @property
    def supply_compatible(self) -> str:
        return self.compatible + "-supply"

    def has_pin(self, name: str) -> bool:
        inputs = ["BLON", "E_PWM", *["VBL"] * self.converter.own_supply] if self.converter else []
        return name in (*self.pins, *inputs, *["SCL"] * self.i2c)

    def size_mm(self, timing: Timing) -> tuple[int, int]:
        """Of the whole raster, at the pixel pitch of the active area"""
        width, height = self.active_area_mm
        columns, lines = self.visible or (timing.h.active, timing.v.active)
        return round(width * timing.h.active / columns), round(height * timing.v.active / lines)

    @property
    def enable_delay_ms(self) -> int:
        """From the signal to enabling our stand-alone backlight, which then takes its start time"""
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


def scaled(values: list[Decimal] | None, factor: int) -> Range | None:
    return Range(*(int(value * factor) for value in values)) if values else None


def load_table(data: dict[str, Any], lanes: int) -> Table:
    offer = data["offer"]
    return Table(
        data["name"], data["section"], Range(*data["frame_hz"]),
        scaled(data.get("clock_mhz"), 10**6), scaled(data.get("line_khz"), 10**3),
        data["thd"], Range(*data["th"]), data["tvd"], Range(*data["tv"]),
        tuple(data.get("h_min", (0, 0, 0))), tuple(data.get("v_min", (0, 0, 0))),
        data.get("stereo", False),
        Timing(int(offer["clock_mhz"] * 10**6) * lanes,
               Axis(*(lanes * clocks for clocks in (data["thd"], *offer["h"]))),
               Axis(data["tvd"], *offer["v"])),
        data.get("assumed"))


def load_model(path: Path) -> Model:
    data = tomllib.loads(path.read_text(), parse_float=Decimal)
    return Model(
        data["name"], data["link"], data["lanes"], data["bits"],
        [float(mm) for mm in data["active_area_mm"]], data.get("visible"),
        data.get("positive_syncs"), data["waits"], data.get("waits_in_format_1", {}),
        Converter(**data["converter"]) if "converter" in data else None,
        [load_table(table, data["lanes"]) for table in data["table"]], data.get("i2c", False),
        data.get("pins", []), data.get("mappings", []),
        [list(map(float, point)) for point in data.get("colours", [])],
        {pin: int(volts * 10**6) for pin, volts in data["absolute_max_volts"].items()})


@functools.cache
def all_models() -> list[Model]:
    return [load_model(path) for path in sorted(Path(__file__).with_name("models").glob("*.toml"))]


def find_model(text: str) -> Model:
    """By part number, its start, or the compatible string, in any case."""
    def key(name: str) -> str:
        return name_key(name).removeprefix("innolux")

    wanted = key(text)
    found = [model for model in all_models() if wanted and key(model.name).startswith(wanted)]
    if len(found) != 1:
        names = ", ".join(model.name for model in found or all_models())
        raise BadInput(f"the model {text!r} is {'ambiguous' if found else 'unknown'}; "
                       f"take one of {names}")
    return found[0]


def parse_delays(text: str | None) -> list[int] | None:
    """As the driver's parameter has them, or as a device tree's cells"""
    if text is None or clean(text) == "default":
        return None
    words = re.split(r"\s*,\s*|\s+", clean(text).removeprefix("delays=").strip("<>; "))
    if len(words) != len(WAIT_KEYS) or not all(
            re.fullmatch("[0-9]{1,5}", word) and int(word) <= MAX_WAIT_MS for word in words):
        raise BadInput(f"the delays {text!r} must be five waits of at most {MAX_WAIT_MS} ms, like "
                       "25,600,200,10,1200: VCC to signal, signal to light, dark to signal off, "
                       "signal off to VCC off, and VCC off")
    return list(map(int, words))
