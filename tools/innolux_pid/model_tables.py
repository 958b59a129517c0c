# SPDX-License-Identifier: GPL-2.0-only
"""Reading the timing tables of a model file, and catching the usual mistakes in them."""

import re
from dataclasses import replace

from .description import ACTIVE, CLOCK_HZ, FRAME_HZ, LINE_HZ, MAX_LABEL, MAX_TABLES, TOTAL
from .figures import Model, Range, Table
from .fit import best_fit, least_gaps, make, nearest_clock
from .text import name_key, number
from .timing import Axis, Timing
from .toml_section import Figure, Section
from .validation import limits_of

KEYS = ("name", "section", "assumed", "frame_hz", "clock_mhz", "line_khz", "thd", "th", "tvd", "tv",
        "h_min", "v_min", "stereo", "offer")
RANGE = ("minimum", "typical", "maximum")
GAPS = ("front porch", "sync", "back porch")
# A name must be safe in a device tree's string and comment, and in a script of I2C commands.
NAME = re.compile(rf"[A-Za-z0-9][A-Za-z0-9 ,.+_@%:/()-]{{0,{MAX_LABEL - 1}}}")
# We assume that no link or lane is faster, so a higher value is a pixel clock given by mistake.
MAX_LINK_MHZ = 140
# How far the typical figures of a table may disagree
TYPICAL_TOLERANCE = 1.4
KHZ = Figure("kHz", LINE_HZ.low // 1000, LINE_HZ.high // 1000, whole=False)
# The step of an EDID's clock
OFFER_STEP_HZ = 10_000


def link_clocks(model: Model) -> str:
    return f"link clocks (pixels divided by {model.lanes})" if model.lanes > 1 else "clocks"


def clock_figure(model: Model) -> Figure:
    return Figure(f"MHz of one link (the pixel clock divided by {model.lanes})"
                  if model.lanes > 1 else "MHz", CLOCK_HZ.low // 10**6, MAX_LINK_MHZ, False)


def scaled(section: Section, key: str, figure: Figure, factor: int) -> Range | None:
    if key not in section:
        return None
    return Range(*(int(value * factor) for value in section.numbers(key, figure, *RANGE)))


def read_axis(section: Section, letter: str, unit: str,
              lanes: int) -> tuple[int, Range, tuple[int, ...]]:
    """The active length, the range of the total, and the minimum porches and sync"""
    key, longest = f"t{letter}", TOTAL.high // lanes
    active = int(section.number(key + "d", Figure(unit, 1, ACTIVE.high // lanes)))
    total = Range(*section.integers(key, Figure(unit, 1, longest), *RANGE))
    least = (section.integers(f"{letter}_min", Figure(unit, 0, longest), *GAPS)
             if f"{letter}_min" in section else [0, 0, 0])
    if total.min <= active:
        raise section.wrong(key, f"the total, which is {key}d and the blanking together; both "
                            f"count {unit}, and {key}d is {active}")
    if total.typ < active + sum(least_gaps(least)):
        raise section.error(f"{letter}_min" if any(least) else key,
                            f"the typical blanking of {total.typ - active} {unit} has no room for "
                            "the porches and the sync")
    return active, total, tuple(least)


def check_typical_rates(section: Section, model: Model, table: Table) -> None:
    line_hz = table.frame_hz.typ * table.tv.typ
    for key, given, wanted, scale, unit in (
            ("clock_mhz", table.clock_hz, line_hz * table.th.typ, 10**6, "MHz"),
            ("line_khz", table.line_hz, line_hz, 10**3, "kHz")):
        if given and not 1 / TYPICAL_TOLERANCE < given.typ / wanted < TYPICAL_TOLERANCE:
            units = f"; the clock, thd and th all count {link_clocks(model)}" * (unit == "MHz")
            raise section.error(key, f"typically {number(given.typ / scale)} {unit}, but the "
                                f"totals and frame_hz make {number(wanted / scale)} {unit}{units}")


def breach(model: Model, table: Table, timing: Timing) -> str | None:
    for limit in limits_of(model, table, timing):
        if limit.margin < 0:
            side = "below the minimum" if limit.value < limit.low else "above the maximum"
            return (f"a {limit.name} of {number(limit.value)} {limit.unit}, which is "
                    f"{number(-limit.margin)} {side}")
    return None


def chosen_offer(section: Section, model: Model, table: Table) -> Timing:
    """The typical totals at the typical frame rate, or else the best timing near that"""
    exact = table.th.typ * model.lanes * table.tv.typ * table.frame_hz.typ
    typical = make(model, table, round(exact / OFFER_STEP_HZ) * OFFER_STEP_HZ, table.th.typ,
                   table.tv.typ)
    why = breach(model, table, typical)
    if not why:
        return typical
    clock_hz = nearest_clock(model, [table], exact, None)
    if timing := clock_hz and best_fit(model, [table], clock_hz, None):
        return timing
    raise section.error("clock_mhz" if table.clock_hz else "line_khz", "no timing is within all "
                        f"the ranges of this table; the typical figures give {why}")


def given_offer(section: Section, model: Model, table: Table) -> Timing:
    offer, lanes = section.section("offer", ("clock_mhz", "h", "v")), model.lanes
    khz = int(offer.number("clock_mhz", clock_figure(model)) * 1000 * lanes)
    h = offer.integers("h", Figure(link_clocks(model), 1, TOTAL.high // lanes), *GAPS)
    timing = Timing(khz * 1000, Axis(*(lanes * clocks for clocks in (table.thd, *h))),
                    Axis(table.tvd, *offer.integers("v", Figure("lines", *TOTAL), *GAPS)))
    if why := breach(model, table, timing):
        raise section.error("offer", f"it gives {why}; leave it out to have one chosen")
    return timing


def read_table(section: Section, model: Model) -> Table:
    name = section.text("name", 'a name such as "60 Hz"')
    if not NAME.fullmatch(name) or name.lower() == "all":
        raise section.wrong("name", f"up to {MAX_LABEL} ASCII letters, digits, spaces and "
                            ',.+_@%:/()-, and not "all"')
    frame_hz = Range(*section.integers("frame_hz", Figure("Hz", *FRAME_HZ), *RANGE))
    clock_hz = scaled(section, "clock_mhz", clock_figure(model), 10**6)
    line_hz = scaled(section, "line_khz", KHZ, 10**3)
    if not clock_hz and not line_hz:
        raise section.error("clock_mhz", f"missing; give [{', '.join(RANGE)}] in "
                            f"{clock_figure(model).unit}, or line_khz in kHz")
    thd, th, h_min = read_axis(section, "h", link_clocks(model), model.lanes)
    tvd, tv, v_min = read_axis(section, "v", "lines", 1)
    where, assumed = (section.text(key, "a remark") if key in section else None
                      for key in ("section", "assumed"))
    table = Table(name, where or "-", frame_hz, clock_hz, line_hz, thd, th, tvd, tv, h_min, v_min,
                  "stereo" in section and section.flag("stereo"),
                  Timing(0, Axis(0, 0, 0, 0), Axis(0, 0, 0, 0)), assumed)
    check_typical_rates(section, model, table)
    offer = (given_offer if "offer" in section else chosen_offer)(section, model, table)
    if not CLOCK_HZ.low <= offer.clock_hz <= CLOCK_HZ.high:
        raise section.error("line_khz", f"it gives {number(offer.clock_hz / 10**6)} MHz of pixels, "
                            "and the driver takes 1 MHz to 2 GHz")
    return replace(table, offer=offer)


def read_tables(top: Section, model: Model) -> list[Table]:
    given = top.data.get("table")
    if not isinstance(given, list) or not 1 <= len(given) <= MAX_TABLES:
        raise top.error("table", f"give 1 to {MAX_TABLES} timing tables, each under [[table]]")
    tables: list[Table] = []
    for count, data in enumerate(given, 1):
        section = Section(data, f"table {count}: ", KEYS, top.keys)
        table = read_table(section, model)
        if any(name_key(other.name) == name_key(table.name) for other in tables):
            raise section.wrong("name", "a name that no other table has")
        if table.stereo and not tables:
            raise section.error("stereo", "the first table gives the preferred mode, so it must "
                                "not be for 3D")
        tables.append(table)
    return tables
