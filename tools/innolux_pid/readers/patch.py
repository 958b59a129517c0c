# SPDX-License-Identifier: GPL-2.0-only
"""Reducing a patch to its new side."""

import re

from .base import Source

HUNK = re.compile(r"@@ -\d+(?:,\d+)? \+\d+(?:,(\d+))? @@")
# Without a hunk header, a leading "+" marks a patch only if code follows. It may be a bullet.
ADDED_CODE = re.compile(r"\+\s*(?:[\w,#.-]+\s*=.*[;,]|\S+ \{)$|\+(?:Modeline|mode=|\w+_timings=)")
# Group 1 is a brace. Comments and strings match outside the group, so their braces are skipped.
BRACE = re.compile(r'/\*.*?(?:\*/|$)|//.*|"[^"]*"|([{}])')


def without_cut_blocks(lines: list[str], changed: list[bool]) -> list[str]:
    """Blanks the unchanged blocks that a hunk begins or ends in the middle of."""
    changes = [at for at, each in enumerate(changed) if each] or [0]
    kept = list(lines)
    opened: list[int] = []
    for at, line in enumerate(lines):
        for brace in BRACE.finditer(line):
            if not brace[1]:
                continue
            if brace[1] == "{":
                opened.append(at)
            elif opened:
                opened.pop()
            elif at <= changes[0]:
                kept[:at + 1] = [""] * at + [line if changed[at] else line[brace.start():]]
    end = next((at for at in opened if at > changes[-1] or at == changes[-1]
                and lines[at].endswith("{")), len(lines))
    return kept[:end] + [""] * (len(lines) - end)


def apply(source: Source) -> None:
    heads = [at for at, line in enumerate(source.lines) if HUNK.match(line)]
    if not heads and not any(map(ADDED_CODE.match, source.lines)):
        return
    changed = [line.startswith(("+", "-")) for line in source.lines]
    hunk_ends = {}
    left, head = 0 if heads else len(source.lines), 0
    for at, line in enumerate(source.lines):
        if hunk := HUNK.match(line):
            left, line, head = int(hunk[1] or 1), "", at
        elif line.startswith(("-", "\\", "+++ ")):
            line = ""
        elif left or line.startswith("+"):  # people edit a hunk and leave its count
            left, line = max(left - 1, 0), line.removeprefix("+").strip()
        elif not re.search(r"[;{},]$", line):  # the mail around the hunks
            line = ""
        source.lines[at] = line
        if line and heads:
            hunk_ends[head] = at + 1
    for head, end in hunk_ends.items():
        source.lines[head:end] = without_cut_blocks(source.lines[head:end], changed[head:end])
    source.notes.append("This is a patch; only its new side is read.")
