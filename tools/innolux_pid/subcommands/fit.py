# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid fit"""

from argparse import Namespace
from fractions import Fraction

from ..fit import best_fit, best_fit_via, nearest_clock
from ..model import Model, Table, find_model
from ..text import BadInput, mhz, number, parse_clock, parse_refresh
from ..transmitters import TRANSMITTERS, Path
from ..validation import clock_unit_mistakes, validate
from . import Result
from .check import describe_limits, verdict_json


def why_no_fit(model: Model, tables: list[Table], clock_hz: int, refresh: Fraction | None,
               nearest: int | None) -> str:
    if nearest is None:
        windows = dict.fromkeys(f"{t.frame_hz.min} to {t.frame_hz.max}" for t in tables)
        return (f"the {model.name} has no timing at {number(refresh or 0)} Hz with any clock; "
                f"its tables are for {', '.join(windows)} Hz")
    why = (f"{mhz(clock_hz)} is too {'slow' if clock_hz < nearest else 'fast'} for the "
           f"{model.name}" + (f" at {number(refresh)} Hz" if refresh else ""))
    if best_fit(model, tables, clock_hz * model.lanes, refresh):
        why += f"; it looks like a link clock: multiply by {model.lanes}"
    for hint, other in clock_unit_mistakes(model, clock_hz):
        if best_fit(model, tables, other, refresh):
            return f"{why}; t{hint[1:-1]}"
    return why


def no_fit(model: Model, tables: list[Table], clock_hz: int, refresh: Fraction | None) -> Result:
    nearest = nearest_clock(model, tables, clock_hz, refresh)
    why = why_no_fit(model, tables, clock_hz, refresh, nearest)
    advice = f"\nThe nearest clock that works is {mhz(nearest)}." if nearest else ""
    return Result(f"No legal timing: {why}.{advice}",
                  {"model": model.name, "clock_hz": clock_hz, "timing": None, "why": why,
                   "nearest_clock_hz": nearest}, False)


def path_of(model: Model, keys: list[str], dsi_lanes: int) -> Path:
    parts = [part for part in TRANSMITTERS if part.key in keys]
    for part in parts:
        if part.link != "DSI" and (part.link != model.link or part.links < model.lanes):
            raise BadInput(f"the {model.name} takes {model.link} x {model.lanes}, which the "
                           f"{part.name} cannot send")
    return Path(tuple(parts), dsi_lanes)


def fit(args: Namespace) -> Result:
    model = find_model(args.model)
    if not args.clock and not args.via:
        raise BadInput("give the --clock that the board makes, or its transmitter with --via")
    tables, path = model.tables_with(args.lines), path_of(model, args.via, args.dsi_lanes)
    clock_hz = parse_clock(args.clock) if args.clock else tables[0].offer.clock_hz
    refresh = parse_refresh(args.refresh) if args.refresh else None

    timing = (best_fit_via(model, tables, clock_hz, refresh, path) if path.parts
              else best_fit(model, tables, clock_hz, refresh))
    names = " and the ".join(part.name for part in path.parts)
    if not timing and names and nearest_clock(model, tables, clock_hz, refresh):
        why = f"no clock that suits the {model.name} gets through the {names}"
        return Result(f"No legal timing: {why}.",
                      {"model": model.name, "clock_hz": clock_hz, "timing": None, "why": why,
                       "nearest_clock_hz": None}, False)
    if not timing:
        return no_fit(model, tables, clock_hz, refresh)

    verdict = validate(model, timing)
    comment = [f"{model.name}, {verdict.table.name} table",
               *[f"{mhz(timing.clock_hz)} is the nearest to {mhz(clock_hz)} that works with the "
                 f"{names}."] * (timing.clock_hz != clock_hz),
               timing.modeline(), *describe_limits(model, verdict).splitlines()]
    return Result("\n".join(["/*", *(" * " + line for line in comment), " */", timing.node()]),
                  {"model": model.name, "clock_hz": timing.clock_hz} | verdict_json(verdict)
                  | {"timing": timing.as_json()})
