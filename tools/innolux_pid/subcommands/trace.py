# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid trace"""

from argparse import Namespace
from itertools import chain, islice
from pathlib import Path

from ..model import find_model, parse_delays
from ..text import BadInput, read_lines
from ..trace import report, samples, verdicts
from ..trace.analyser import Analysis
from ..trace.capture import Capture
from ..trace.checker import Listener
from ..trace.mapping import Mapping
from ..trace.waves import Diagram, Vcd
from . import Result, refuse_overwriting


def trace(args: Namespace) -> Result:
    outputs = [path for path in (args.plot, args.vcd, args.html) if path]
    for path in outputs:
        refuse_overwriting(args.capture, path)
    diagram, vcd, excerpts = Diagram(), Vcd() if args.vcd else None, report.Excerpts()
    listeners: list[Listener] = [diagram]
    listeners += [vcd] if vcd else []
    listeners += [excerpts] if args.html else []
    delays_ms = parse_delays(args.delays)
    model = find_model(args.model).with_waits(delays_ms) if args.model else None
    mapping = Mapping(args.sent, args.sellvds)

    lines = read_lines(args.capture)
    head = list(islice(lines, 40))
    capture: Capture | Analysis
    if sampled := samples.read(head, lines):
        capture = Analysis(model, sampled, args.channel, listeners, mapping)
    elif args.channel:
        raise BadInput("--channel is for the VCD or CSV of a logic analyser, and this is neither")
    else:
        capture = Capture(model, listeners, mapping, delays_ms)
    excerpts.get_checker = lambda: capture.checker
    found = capture.read() if isinstance(capture, Analysis) else capture.read(chain(head, lines))
    model, rules = capture.model, found.rules.values()
    assert model
    model = model.with_waits(capture.delays_ms if isinstance(capture, Capture) else None)

    link_failure, light_failure = found.link_failure(), found.light_failure()
    capture.notes += filter(None, (link_failure, light_failure))
    if found.lit_losses:
        capture.notes.append(f"Losses of lock under a lit picture: {found.lit_losses}.")
    if (args.sent or args.sellvds) and "mapping" not in found.rules:
        raise BadInput(f"--sent and --sellvds are for LVDS; the {model.name} takes {model.link}")
    if not found.faults and not any(rule.held or rule.broken for rule in rules):
        raise BadInput(" ".join(["no rule could be checked, since no pin changes in this capture; "
                                 "did the display go off and on while it was recorded?",
                                 *capture.notes]))
    if args.plot:
        diagram.save(args.plot, model.name, found)
    if vcd:
        vcd.save(args.vcd, capture.now)
    if args.html:
        Path(args.html).write_text(report.page(args.capture, model, found, excerpts, capture.now,
                                               capture.described, capture.notes), "utf-8")
    delays = verdicts.delays(found, model)
    inconclusive = any(rule.inconclusive for rule in rules)
    return Result(verdicts.as_text(found, model, capture.notes),
                  {"model": model.name,
                   "first_light_ms": [us / 1000 for us in found.first_light_us],
                   "mapping": {"sent": mapping.sent.used, "selected": mapping.selected.used},
                   "rules": [rule.as_json() | {"why_not_seen": None if rule.held or rule.broken
                                               else verdicts.why_unseen(found, rule)}
                             for rule in rules], "notes": capture.notes,
                   "delays": delays and delays[0], "inconclusive": inconclusive,
                   "link_failed": bool(link_failure),
                   "faults": [{"at_s": at / 10**6, "what": what} for at, what in found.faults]},
                  not found.faults and not any(rule.broken for rule in rules),
                  inconclusive or bool(link_failure or light_failure))
