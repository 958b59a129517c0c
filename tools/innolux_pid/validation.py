# SPDX-License-Identifier: GPL-2.0-only
"""Validating a timing against a model's tables."""

from dataclasses import dataclass, replace
from fractions import Fraction

from .figures import Model, Range, Table
from .timing import Axis, Timing

GAPS = ("front porch", "sync", "back porch")


@dataclass(frozen=True)
class Limit:
    """One figure of a timing and its bounds, in the datasheet's units."""

    name: str
    unit: str
    value: Fraction
    low: Fraction
    high: Fraction | None
    section: str
    per_link: bool = False

    @property
    def margin(self) -> Fraction:
        """The distance to the nearer bound; negative if the value is out of bounds."""
        above = self.value - self.low
        return above if self.high is None else min(above, self.high - self.value)


@dataclass(frozen=True)
class Verdict:
    """A timing against the table that allows it, or else the nearest."""

    table: Table
    limits: list[Limit]
    faults: list[str]

    @property
    def legal(self) -> bool:
        return not self.faults and all(limit.margin >= 0 for limit in self.limits)


def limits_of(model: Model, table: Table, timing: Timing) -> list[Limit]:
    def within(name: str, unit: str, value: Fraction | int, bounds: Range, scale: int = 1,
               per_link: bool = False) -> Limit:
        return Limit(name, unit, Fraction(value, scale * (model.lanes if per_link else 1)),
                     Fraction(bounds.min, scale), Fraction(bounds.max, scale), table.section,
                     per_link)

    clock_hz = timing.clock_khz * 1000
    limits = [
        within("Thd", "link clocks", timing.h.active, Range(*[table.thd] * 3), per_link=True),
        within("Th", "link clocks", timing.h.total, table.th, per_link=True),
        within("Tvd", "lines", timing.v.active, Range(*[table.tvd] * 3)),
        within("Tv", "lines", timing.v.total, table.tv),
        within("frame rate", "Hz", timing.refresh, table.frame_hz),
    ]
    if table.clock_hz:
        limits.append(within("link clock", "MHz", clock_hz, table.clock_hz, 10**6, True))
    if table.line_hz:
        limits.append(within("line rate", "kHz", Fraction(clock_hz, timing.h.total),
                             table.line_hz, 10**3))
    limits += [Limit(f"H {name}", "link clocks", Fraction(value, model.lanes), Fraction(low),
                     None, table.section, True)
               for name, value, low in zip(GAPS, timing.h[1:], table.h_min) if low]
    limits += [Limit(f"V {name}", "lines", Fraction(value), Fraction(low), None, table.section)
               for name, value, low in zip(GAPS, timing.v[1:], table.v_min) if low]
    return limits


def faults_of(model: Model, timing: Timing) -> list[str]:
    faults = []
    if not timing.progressive:
        faults.append("the timing must be progressive, with no line or pixel repeated, and no "
                      "flag that changes its clock")
    if timing.h.total % model.lanes:
        faults.append(f"the total of {timing.h.total} pixels must be a whole number of link "
                      f"clocks, of {model.lanes} pixels each")
    if model.positive_syncs and (timing.hsync, timing.vsync) != ("+", "+"):
        faults.append(f"both syncs must be given as positive ({model.positive_syncs})")
    return faults


def by_nearness(model: Model, timing: Timing, stereo: bool) -> list[Table]:
    return sorted(model.tables_for(stereo), key=lambda table: (
        abs(table.thd * model.lanes - timing.h.active) + abs(table.tvd - timing.v.active),
        abs(table.frame_hz.typ - timing.refresh)))


def validate(model: Model, timing: Timing, stereo: bool = False) -> Verdict:
    verdicts = [Verdict(table, limits_of(model, table, timing), faults_of(model, timing))
                for table in by_nearness(model, timing, stereo)]
    return next((verdict for verdict in verdicts if verdict.legal), verdicts[0])


def fits(model: Model, timing: Timing, stereo: bool) -> bool:
    return all(limit.margin >= 0 for limit in validate(model, timing, stereo).limits)


def clock_unit_mistakes(model: Model, clock_hz: int) -> list[tuple[str, int]]:
    """For each unit that a clock may be in by mistake, a hint and the real pixel clock"""
    mistakes = [("The clock looks like kHz, where Hz are meant: multiply by 1000.",
                 clock_hz * 1000)]
    if model.link == "LVDS":
        mistakes += [(f"The clock looks like the LVDS bit clock: multiply by {links}/7.",
                      round(clock_hz * links / 7000) * 1000) for links in (model.lanes, 1)]
    return mistakes


def find_unit_mistake(model: Model, timing: Timing, stereo: bool) -> tuple[str, Timing] | None:
    """A figure in the wrong unit: a hint, and the timing with that corrected."""
    for hint, clock_hz in clock_unit_mistakes(model, timing.clock_hz):
        if fits(model, replace(timing, clock_hz=clock_hz), stereo):
            return hint, replace(timing, clock_hz=clock_hz)

    lanes = model.lanes
    widths = {table.thd * lanes for table in model.tables_for(stereo)}
    wide = Axis(*(value * lanes for value in timing.h))
    gaps = wide._replace(active=timing.h.active)
    fast = timing.clock_hz * lanes
    tries = [
        ("the clock and the horizontal numbers", replace(timing, clock_hz=fast, h=wide)),
        ("the horizontal numbers", replace(timing, h=wide)),
        ("the clock", replace(timing, clock_hz=fast)),
        ("the clock and the horizontal porches and sync", replace(timing, clock_hz=fast, h=gaps)),
        ("the horizontal porches and sync", replace(timing, h=gaps)),
    ]
    tries = [(f"These look like link clocks: multiply by {lanes} ({what}).", corrected)
             for what, corrected in tries]
    # Blame the porches alone only if the line is too short. Otherwise wider porches could make a
    # slow timing fit a slower table by chance.
    too_narrow = timing.h.total <= min(table.th.min for table in model.tables_for(stereo)) * lanes
    for hint, corrected in tries:
        if fits(model, corrected, stereo) and (corrected != tries[-1][1] or too_narrow):
            return hint, corrected
    if timing.h.active not in widths and wide.active in widths:
        return tries[0]
    return None
