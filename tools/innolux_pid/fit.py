# SPDX-License-Identifier: GPL-2.0-only
"""Searching for legal timings: the best for a clock, and the nearest to a given one."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from .figures import Model, Range, Table
from .timing import Axis, Timing
from .transmitters import Path
from .validation import by_nearness, validate

# How near to a requested refresh rate counts as that rate
REFRESH_TOLERANCE = Fraction(1, 2000)

Window = tuple[Fraction, Fraction]
# Takes a horizontal total (Th) and its lowest and highest clock in kHz, and returns the vertical
# totals (Tv) that are worth trying
Heights = Callable[[int, int, int], Sequence[int]]


def window(table: Table, refresh: Fraction | None) -> Window:
    low, high = Fraction(table.frame_hz.min), Fraction(table.frame_hz.max)
    if refresh is None:
        return low, high
    return (max(low, refresh * (1 - REFRESH_TOLERANCE)),
            min(high, refresh * (1 + REFRESH_TOLERANCE)))


def least_gaps(minimums: Sequence[int | Fraction]) -> list[int]:
    return [max(1, math.ceil(minimum)) for minimum in minimums]


def heights_near(model: Model, table: Table, rates: Window, clock_hz: int) -> Heights:
    """Choose the vertical totals that give one of `rates` at this clock, or else come nearest."""
    slowest, fastest = (max(float(rate), 1) for rate in rates)

    def heights(th: int, floor_khz: int, ceiling_khz: int) -> range:
        line_hz = min(max(clock_hz, floor_khz * 1000), ceiling_khz * 1000) / (th * model.lanes)
        first, last = (min(max(int(tv), table.tv.min), table.tv.max)
                       for tv in (line_hz / fastest - 1, line_hz / slowest + 2))
        return range(first, last + 1)
    return heights


def totals(model: Model, table: Table, rates: Window,
           heights: Heights) -> Iterator[tuple[int, int, int, int]]:
    """Each pair of Th and Tv, with the lowest and highest pixel clock in kHz that suits it."""
    (low_n, low_d), (high_n, high_d) = (rate.as_integer_ratio() for rate in rates)
    least_th, least_tv = (active + sum(least_gaps(minimums)) for active, minimums
                          in ((table.thd, table.h_min), (table.tvd, table.v_min)))
    for th in range(max(table.th.min, least_th), table.th.max + 1):
        floor, ceiling = (table.clock_hz.min, table.clock_hz.max) if table.clock_hz else (0, 2**32)
        if table.line_hz:
            floor = max(floor, table.line_hz.min * th)
            ceiling = min(ceiling, table.line_hz.max * th)
        floor_khz, ceiling_khz = -(-floor * model.lanes // 1000), ceiling * model.lanes // 1000
        for tv in heights(th, floor_khz, ceiling_khz):
            pixels = th * model.lanes * tv
            low = max(floor_khz, -(-pixels * low_n // (low_d * 1000)))
            high = min(ceiling_khz, pixels * high_n // (high_d * 1000))
            if low <= high and tv >= least_tv:
                yield th, tv, low, high


def totals_near(model: Model, table: Table, clock_hz: int,
                refresh: Fraction | None) -> Iterator[tuple[int, int, int, int]]:
    rates = window(table, refresh)
    return totals(model, table, rates, heights_near(model, table, rates, clock_hz))


def share(active: int, total: int, minimums: Sequence[int | Fraction]) -> Axis:
    """Divide the blanking so that each part has room above its minimum."""
    front, sync, back = least_gaps(minimums)
    spare = total - active - front - sync - back
    front += spare // 3
    sync += min(spare // 6, 20)
    return Axis(active, front, sync, total - active - front - sync)


def make(model: Model, table: Table, clock_hz: int, th: int, tv: int) -> Timing:
    h = Axis(*(model.lanes * clocks for clocks in share(table.thd, th, table.h_min)))
    return Timing(clock_hz, h, share(table.tvd, tv, table.v_min))


def room(value: float, bounds: Range) -> float:
    """The margin of a value: 1 in the middle of its range, 0 at the ends, and 1 if it is fixed."""
    if bounds.min == bounds.max:
        return 1
    return 2 * min(value - bounds.min, bounds.max - value) / (bounds.max - bounds.min)


def nominal(tables: list[Table], like: Table) -> Table:
    """The first table with the resolution of `like`. That table has the nominal frame rate."""
    return next(table for table in tables if (table.thd, table.tvd) == (like.thd, like.tvd))


def best_fit(model: Model, tables: list[Table], clock_hz: int,
             refresh: Fraction | None) -> Timing | None:
    """The best legal timing for this clock, if there is one.

    Timings are ranked by the order of their resolution in `tables`, then by nearness to the nominal
    frame rate, then by their smallest margin.
    """
    rasters = list(dict.fromkeys((table.thd, table.tvd) for table in tables))
    link_hz = clock_hz / model.lanes
    best = None
    for table in tables:
        rank = -rasters.index((table.thd, table.tvd))
        aim = float(refresh or nominal(tables, table).frame_hz.typ)
        for th, tv, low, high in totals_near(model, table, clock_hz, refresh):
            # The clock must be legal both exactly and truncated to kHz, as the kernel sees it.
            if low * 1000 <= clock_hz <= high * 1000:
                rooms = [room(th, table.th), room(tv, table.tv),
                         room(link_hz / th / tv, table.frame_hz)]
                if table.line_hz:
                    rooms.append(room(link_hz / th, table.line_hz))
                off = int(abs(link_hz / th / tv / aim - 1) / REFRESH_TOLERANCE)
                score = (rank, 0 if refresh else -off, sorted(rooms))
                if best is None or score > best[0]:
                    best = (score, table, th, tv)
    return make(model, best[1], clock_hz, best[2], best[3]) if best else None


def nearest_clock(model: Model, tables: list[Table], clock_hz: int,
                  refresh: Fraction | None) -> int | None:
    clocks = {min(max(round(clock_hz / 1000), low), high) * 1000 for table in tables
              for _, _, low, high in totals_near(model, table, clock_hz, refresh)}
    return min(sorted(clocks), key=lambda clock: abs(clock - clock_hz)) if clocks else None


def best_fit_via(model: Model, tables: list[Table], clock_hz: int, refresh: Fraction | None,
                 path: Path) -> Timing | None:
    """best_fit() at the nearest clock that the transmitters send unchanged"""
    slowest, fastest = (nearest_clock(model, tables, hz, refresh) for hz in (0, 2**32))
    clocks = path.clocks_near(model, nearest_clock(model, tables, clock_hz, refresh) or clock_hz)
    return next((timing for hz in clocks if slowest and fastest and slowest <= hz <= fastest
                 and (timing := best_fit(model, tables, hz, refresh))), None)


def nearest_timing(model: Model, timing: Timing, stereo: bool) -> Timing:
    """The legal timing that differs least. A rate that no table has becomes the nominal one."""
    table = by_nearness(model, timing, stereo)[0]
    rate = float(timing.refresh)
    if not table.frame_hz.min <= rate <= table.frame_hz.max:
        table = nominal(model.tables_for(stereo), table)
        rate = table.frame_hz.typ
    wanted = (timing.clock_khz, timing.h.total / model.lanes, timing.v.total)

    def cost(choice: tuple[int, int, int]) -> float:
        khz, th, tv = choice
        refresh = khz * 1000 / (th * model.lanes * tv)
        # People care most for the frame rate, and next for a clock that they can make.
        return (4 * abs(refresh / rate - 1) + 2 * abs(khz - wanted[0]) / max(khz, wanted[0])
                + abs(th / wanted[1] - 1) + abs(tv / wanted[2] - 1))

    def corners(th: int, floor_khz: int, ceiling_khz: int) -> list[int]:
        """The vertical totals at which cost() can be least: a term is zero, or a limit is met."""
        clock = min(max(wanted[0], floor_khz), ceiling_khz)
        exact = [khz * 1000 // (th * model.lanes * hz) for khz, hz in (
            (clock, rate), (floor_khz, rate), (ceiling_khz, rate), (clock, table.frame_hz.min),
            (clock, table.frame_hz.max), (floor_khz, table.frame_hz.max),
            (ceiling_khz, table.frame_hz.min))]
        heights = {int(tv) + up for tv in exact for up in (0, 1)} | {wanted[2]}
        return sorted({table.tv.min, table.tv.max,
                       *(tv for tv in heights if table.tv.min < tv < table.tv.max)})

    choices = [(min(max(clock, low), high), th, tv)
               for th, tv, low, high in totals(model, table, window(table, None), corners)
               for clock in (wanted[0], round(rate * th * model.lanes * tv / 1000))]
    if not choices:  # A table may be so tight that it has no timing with porches and a sync.
        return table.offer
    khz, th, tv = min(choices, key=cost)
    found = make(model, table, khz * 1000, th, tv)

    # Keep the given sync and back porch where they fit.
    for name, given, made in (("h", timing.h, found.h), ("v", timing.v, found.v)):
        kept = Axis(made.active, made.total - made.active - given.sync - given.back,
                    given.sync, given.back)
        other = replace(found, h=kept) if name == "h" else replace(found, v=kept)
        if min(kept) > 0 and validate(model, other, stereo).legal:
            found = other
    return found
