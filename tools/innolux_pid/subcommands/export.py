# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid export"""

import sys
from argparse import Namespace
from fractions import Fraction
from pathlib import Path

from ..description import BACKLIGHT, KINDS
from ..exporters import amlogic, edid, nodes, rockchip, u_boot
from ..fit import REFRESH_TOLERANCE, best_fit, nearest_clock
from ..model import Model, Table, find_model, parse_delays
from ..text import BadInput, parse_clock, parse_refresh
from ..timing import Timing
from ..validation import validate
from . import Result
from .fit import no_fit

SCRIPTS = {"u-boot": u_boot.on_script, "u-boot-off": u_boot.off_script}
FORMS = (*KINDS, "amlogic", "rk628", "simple-panel", *SCRIPTS, "edid")


def for_refresh(model: Model, tables: list[Table], refresh: Fraction,
                step_hz: int) -> Timing | None:
    """An offered mode if one has that rate, or else the best one near the typical clock"""
    for table in tables:
        if abs(table.offer.refresh - refresh) <= refresh * REFRESH_TOLERANCE:
            return table.offer
    clock_hz = nearest_clock(model, tables, tables[0].offer.clock_hz, refresh)
    if clock_hz is None:
        return None
    below = clock_hz // step_hz * step_hz
    return best_fit(model, tables, below, refresh) or best_fit(model, tables, below + step_hz,
                                                               refresh)


def describe(model: Model, form: str, timings: list[Timing], soc: str = amlogic.SOCS[0],
             wiring: u_boot.Wiring = u_boot.Wiring()) -> bytes:
    if form == BACKLIGHT and not model.converter:
        raise BadInput(f"the {model.name} has no backlight converter")
    if form in KINDS:
        return nodes.node(model, form).encode()
    if form == "edid":
        return edid.edid(model, timings)
    if form == "amlogic":
        return amlogic.amlogic(model, validate(model, timings[0]).table, timings[0], soc).encode()
    if form in SCRIPTS:
        return SCRIPTS[form](model, wiring).encode()
    write = rockchip.rk628 if form == "rk628" else rockchip.simple_panel
    return write(model, timings[0]).encode()


def export(args: Namespace) -> Result:
    model = find_model(args.model).with_waits(parse_delays(args.delays))
    wiring = u_boot.Wiring(frozenset(args.inverted), args.pwm_by_gpio)
    if wiring != u_boot.Wiring() and args.to not in SCRIPTS:
        raise BadInput(f"--inverted and --pwm-by-gpio are only for {' and '.join(SCRIPTS)}")
    if args.to in KINDS and (args.clock or args.refresh or args.lines):
        raise BadInput(f"--to {args.to} gives the datasheet's figures; for another mode, add the "
                       "node that 'innolux-pid fit' prints")
    if model.described and nodes.is_known(model) and args.to in (*KINDS, "rk628", "simple-panel"):
        print(f"innolux-pid: the drivers know {model.compatible}, and ignore its figures; change "
              "the name in the file to have them used", file=sys.stderr)
    tables = model.tables_with(args.lines)
    refresh = parse_refresh(args.refresh) if args.refresh else None
    step_hz = edid.CLOCK_STEP_HZ if args.to == "edid" else 1000
    clock_hz = tables[0].offer.clock_hz
    timings = [table.offer for table in tables]
    if args.clock:
        clock_hz = round(parse_clock(args.clock) / step_hz) * step_hz
        timings = list(filter(None, [best_fit(model, tables, clock_hz, refresh)]))
    elif refresh is not None:
        timings = list(filter(None, [for_refresh(model, tables, refresh, step_hz)]))
    if not timings:
        refusal = no_fit(model, tables, clock_hz, refresh)
        if args.json:
            return refusal
        # Standard output may be redirected into the exported file.
        print(refusal.text, file=sys.stderr)
        return Result(b"", {}, False)

    if args.to not in KINDS:
        timings = edid.storable(timings) if args.to == "edid" else timings[:1]
    data = describe(model, args.to, timings, args.soc, wiring)
    facts = {"model": model.name, "form": args.to,
             "timings": [timing.as_json() for timing in timings],
             **({"hex": data.hex()} if args.to == "edid" else {"text": data.decode()})}
    if args.output and args.output != "-":
        Path(args.output).write_bytes(data)
        modes = ", with " + ", ".join(timing.name for timing in timings)
        return Result(f"{args.output}: the {model.name} as {args.to}"
                      + modes * (args.to not in (*SCRIPTS, *KINDS[1:])), facts)
    if args.to == "edid" and sys.stdout.isatty() and not args.json:
        raise BadInput("an EDID is binary; give -o FILE, or redirect the output")
    return Result(data, facts)
