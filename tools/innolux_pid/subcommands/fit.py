# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid fit"""

from argparse import Namespace
from fractions import Fraction
from typing import Any

from ..fit import best_fit, nearest_clock
from ..model import Model, Table, find_model
from ..text import number, parse_clock, parse_refresh
from ..validation import clock_unit_mistakes, validate
from . import Result
from .check import describe_limits, verdict_json


def mhz(clock_hz: float) -> str:
    return number(clock_hz / 10**6, 6) + " MHz"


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


def fit(args: Namespace) -> Result:
    model = find_model(args.model)
    clock_hz = parse_clock(args.clock)
    refresh = parse_refresh(args.refresh) if args.refresh else None
    tables = model.tables_with(args.lines)

    data: dict[str, Any] = {"model": model.name, "clock_hz": clock_hz}
    if timing := best_fit(model, tables, clock_hz, refresh):
        verdict = validate(model, timing)
        comment = [f"{model.name}, {verdict.table.name} table", timing.modeline(),
                   *describe_limits(model, verdict).splitlines()]
        return Result("\n".join(["/*", *(" * " + line for line in comment), " */", timing.node()]),
                      data | verdict_json(verdict) | {"timing": timing.as_json()})

    return no_fit(model, tables, clock_hz, refresh)
