# SPDX-License-Identifier: GPL-2.0-only
"""The verdicts on a capture, as text."""

from collections.abc import Iterable

from ..model import MAX_WAIT_MS, Model
from ..text import columns
from .checker import Checker
from .rules import WAITS, Rule

MAX_NAMED = 3
HEAD = ["rule", "limit", "source", "measured", "times", "verdict"]


def rows(checker: Checker) -> list[list[str]]:
    return [[rule.text, rule.limit, rule.source, rule.measured, str(rule.held + rule.broken),
             rule.verdict] for rule in checker.rules.values() if rule.held or rule.broken]


def either(names: Iterable[str]) -> str:
    return " or ".join(", ".join(names).rsplit(", ", 1))


def why_unseen(checker: Checker, rule: Rule) -> str:
    lacking = either(checker.lacking(rule))
    return (rule.why_unchecked or rule.id == "mapping" and checker.mapping.missing()
            or (f"the capture has no {lacking} pin" if lacking else "no event put it to the test"))


def unseen(checker: Checker) -> list[str]:
    return [f"Not seen: {rule.text} ({why_unseen(checker, rule)})"
            for rule in checker.rules.values() if not rule.held and not rule.broken]


def unseen_in_short(checker: Checker) -> list[str]:
    """One line for all the pins that are not there, and one for each other cause"""
    pins: dict[str, None] = {}
    causes: dict[str, list[str]] = {}
    for rule in checker.rules.values():
        if not rule.held and not rule.broken:
            pins |= dict.fromkeys(checker.lacking(rule))
            cause = "" if checker.lacking(rule) else why_unseen(checker, rule)
            causes.setdefault(cause, []).append(rule.text)
    lines = []
    for cause, texts in causes.items():
        names = "; ".join(texts) if len(texts) <= MAX_NAMED else f"{len(texts)} rules"
        lines.append(f"Not seen: {names} ({cause or f'the capture has no {either(pins)} pin'})")
    return lines


def breaches(checker: Checker) -> list[tuple[int, str]]:
    return sorted([*checker.faults, *((at, f"{rule.text}: {what}")
                                      for rule in checker.rules.values()
                                      for at, what in rule.breaches)])


def delays(checker: Checker, model: Model) -> tuple[str, list[str]] | None:
    """The shortest of each wait as the driver's parameter, and the waits that were not seen"""
    kept = {key: checker.rules[name].minimum for name, key in WAITS.items()}
    if all(ms is None for ms in kept.values()):
        return None
    return (",".join(str(model.waits[key] if ms is None else min(round(ms), MAX_WAIT_MS))
                     for key, ms in kept.items()),
            [checker.rules[name].text for name, key in WAITS.items() if kept[key] is None])


def delays_lines(checker: Checker, model: Model) -> list[str]:
    """The lines that suggest a delays parameter, unless a rule was broken or the link failed"""
    if not (found := delays(checker, model)) or breaches(checker) or checker.link_failure():
        return []
    line, assumed = found
    return [f"The shortest waits, as the driver's parameter: delays={line}",
            *[f"  Not measured, and so as assumed: {'; '.join(assumed)}"] * bool(assumed)]


def summary(checker: Checker) -> str:
    verdicts = [rule.verdict for rule in checker.rules.values()]
    return (f"{verdicts.count('held')} rules held, {verdicts.count('BROKEN')} broken, "
            f"{verdicts.count('not seen')} not seen"
            + "; the link never locked" * bool(checker.link_failure())
            + "; the panel reported a fault" * bool(checker.faults))


def as_text(checker: Checker, model: Model, notes: list[str]) -> str:
    return "\n".join([
        model.name, columns([HEAD, *rows(checker)]),
        *unseen_in_short(checker), *notes, *delays_lines(checker, model),
        *(f"BROKEN at {at / 10**6:.6f} s: {what}" for at, what in breaches(checker)),
        summary(checker)])
