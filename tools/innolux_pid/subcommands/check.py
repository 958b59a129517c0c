# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid check"""

import os
import re
from argparse import Namespace
from pathlib import Path
from typing import Any

from .. import padding, readers, stacks
from ..fit import best_fit_via, nearest_timing
from ..model import Model, find_model, is_model_file, parse_delays
from ..readers.base import Found
from ..readers.described import WrongFigure
from ..text import BadInput, columns, mhz, number, read_bytes
from ..timing import Timing
from ..transmitters import Path as SignalPath
from ..validation import Limit, Verdict, find_unit_mistake, fits, validate
from . import Result

MAX_TIMINGS = 200
SIZE_AND_RATE = re.compile(r"(?:\d+x\d+[MRpi]{0,2}|\d+[pi])(?:[@_ -]?[\d.]+)?(?: ?Hz)?", re.I)


def describe_limits(model: Model, verdict: Verdict) -> str:
    def row(limit: Limit) -> list[str]:
        places = 6 if limit.unit == "MHz" else 3
        allowed = (f">= {number(limit.low)}" if limit.high is None
                   else number(limit.low) if limit.high == limit.low
                   else f"{number(limit.low)} to {number(limit.high)}")
        pixels = number(limit.value * model.lanes) + (" MHz" if limit.unit == "MHz" else "")
        return [limit.name, number(limit.value, places), allowed, limit.unit,
                number(limit.margin, places), pixels if limit.per_link else "", limit.section,
                "ok" if limit.margin >= 0 else "BROKEN"]

    head = ["limit", "value", "allowed", "unit", "margin", "in pixels", "section", ""]
    return "\n".join([columns([head, *map(row, verdict.limits)], "  "),
                      *("  BROKEN: " + fault for fault in verdict.faults),
                      *[f"  This table is assumed: {verdict.table.assumed}."]
                      * bool(verdict.table.assumed)])


def verdict_json(verdict: Verdict) -> dict[str, Any]:
    return {"legal": verdict.legal, "table": verdict.table.name, "faults": verdict.faults,
            "assumed": verdict.table.assumed,
            "limits": [{"name": limit.name, "unit": limit.unit, "value": float(limit.value),
                        "min": float(limit.low),
                        "max": None if limit.high is None else float(limit.high),
                        "margin": float(limit.margin), "section": limit.section}
                       for limit in verdict.limits]}


def check_clock(model: Model, timing: Timing, path: SignalPath, stereo: bool) -> tuple[str, bool]:
    """A message on how the transmitters change or refuse the clock, and whether that is a fault"""
    sent = path.sent(model, timing)
    words = (f"The clock of {mhz(timing.clock_hz)} is sent as {mhz(sent.clock_hz)}"
             * (sent != timing))
    if refusal := path.refusal(model, sent.clock_khz):
        words += f", and {refusal}" if words else refusal[0].upper() + refusal[1:]
    elif not validate(model, sent, stereo).legal:
        words += ", which makes this timing illegal"
    else:
        return words and words + ".", False
    if best := best_fit_via(model, model.tables_for(stereo), timing.clock_hz, None, path):
        words += (f". {mhz(best.clock_hz)} works; 'innolux-pid fit' gives a timing for it, with "
                  + path.options())
    return words, True


def check_one(model: Model, found: Found, stereo: bool, vcc_first: bool = False) -> Result:
    given = found.timing
    assert given
    timing = padding.padded(model, given) if found.pad_lines else given
    if not model.waits_given:
        model = model.with_waits(found.delays_ms)
    verdict = validate(model, timing, stereo)
    verdict.faults.extend(found.faults + padding.faults_of(model, given) * found.pad_lines)
    timing_is_legal, notes, undecided = verdict.legal, found.notes, found.undecided
    if timing != given:
        notes = notes + [f"With pad-lines, the panel gets lines of {timing.h.active} pixels."]
    elif not verdict.legal and validate(model, padding.padded(model, given), stereo).legal:
        notes = notes + ["This width needs a transmitter that pads each line: pad-lines in its "
                         "node, or --pad-lines here."]
    verdict.faults.extend(found.board_faults)
    if timing_is_legal:
        words, broken = check_clock(model, timing, found.path, stereo)
        verdict.faults.extend([words] * broken)
        notes = notes + [words] * bool(words and not broken)
    if found.ours and model.waits_given:
        verdict.limits.extend(stacks.limits_of_our_driver(model, found.ours))
    if found.setup:
        verdict.limits.extend(stacks.limits_of(model, found.setup))
        verdict.faults.extend(stacks.faults_of(model, found.setup, vcc_first))
        notes = notes + stacks.notes_on(model, found.setup)
        undecided = undecided + stacks.undecided(model, found.setup)
    word = "ILLEGAL" if not verdict.legal else "UNDECIDED" if undecided else "Legal"
    lines = [given.modeline(),
             f"{word} on the {model.name}; "
             f"{'' if timing_is_legal else 'the nearest is '}its {verdict.table.name} table:",
             describe_limits(model, verdict), *("  UNDECIDED: " + what for what in undecided),
             f"  From {found.where}", *("  " + note for note in notes)]
    data = verdict_json(verdict) | {
        "legal": word == "Legal", "undecided": undecided, "timing": given.as_json(), "hint": None,
        "nearest": None, "source": found.where, "notes": notes}
    if not timing_is_legal:
        mistake = None if fits(model, timing, stereo) else find_unit_mistake(model, timing, stereo)
        if mistake:
            data["hint"], timing = mistake
            lines.append(mistake[0])
        nearest = nearest_timing(model, timing, stereo)
        if found.pad_lines:
            nearest = padding.unpadded(model, nearest, given.h.active)
        data["nearest"] = nearest.as_json()
        lines += ["The nearest legal timing:", nearest.modeline(), nearest.node()]
    return Result("\n".join(lines), data, verdict.legal, bool(undecided))


def check(args: Namespace) -> Result:
    if not args.timing and is_model_file(args.model):
        raise BadInput(f"give a timing too; 'innolux-pid modes {args.model}' checks the file")
    if not args.timing and args.model != "-" and not os.path.exists(args.model):
        raise BadInput("give a model and a timing, or a device tree that names the model")
    model = find_model(args.model) if args.timing else None
    text = " ".join(args.timing or [args.model])
    if SIZE_AND_RATE.fullmatch(text) and not os.path.exists(text):
        raise BadInput(f"{text} is only a size and a rate, and a timing also has a clock and "
                       f"porches; 'innolux-pid modes{f' {args.model}' * bool(model)}' lists the "
                       "legal ones, and 'video=1920x1080@60' checks what the kernel would pick")
    folders = [Path(), *map(Path, args.include)]
    if text == "-" or os.path.exists(text) or len(text.split()) == 1 and "=" not in text:
        data, folders[0] = read_bytes(text, readers.MAX_SIZE), Path(text).parent
    else:
        data = text.encode(errors="replace")
    for folder in folders:
        if not folder.is_dir():
            raise BadInput(f"-I {folder}: there is no such folder")

    try:
        reading = readers.read(data, model, folders, args.output)
    except WrongFigure as error:
        return Result(f"ILLEGAL; the probe would refuse these figures:\n  BROKEN: {error}",
                      {"model": None, "timings": [], "passed_over": [], "notes": [],
                       "faults": [str(error)]}, False)
    if len(reading.to_check) > MAX_TIMINGS:
        raise BadInput(f"there are over {MAX_TIMINGS} timings here; choose with --output")
    model = reading.model.with_waits(parse_delays(args.delays))
    for found in reading.to_check:
        found.pad_lines |= args.pad_lines
    results = [check_one(model, found, args.stereo, args.vcc_first)
               for found in reading.to_check]
    remarks = [*(f"Passed over: {found.where}: {found.passed_over}"
                 for found in reading.passed_over), *reading.notes]
    good = all(result.good for result in results)
    inconclusive = any(result.inconclusive for result in results)
    warnings = [note for notes in (*(result.json["notes"] for result in results), reading.notes)
                for note in notes if note.startswith("WARNING")]
    if args.strict and warnings:
        good = False
        remarks.append("FAILED: with --strict, a warning counts as a fault.")
    if good and not inconclusive:
        remarks.append(f"Not checked: {'; '.join(reading.unchecked)}.")
    return Result("\n\n".join([*(str(result.text) for result in results),
                               *["\n".join(remarks)] * bool(remarks)]),
                  {"model": reading.model.name, "timings": [result.json for result in results],
                   "passed_over": [{"source": found.where, "why": found.passed_over,
                                    "timing": found.timing and found.timing.as_json()}
                                   for found in reading.passed_over], "notes": reading.notes,
                   "warnings": warnings, "not_checked": reading.unchecked}, good, inconclusive)
