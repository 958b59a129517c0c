# SPDX-License-Identifier: GPL-2.0-only
"""Modelines: Xorg's and its log's, cvt's, xrandr --newmode, compositors', and bare numbers."""

import re
from collections.abc import Iterator
from functools import partial

from ..text import BadInput, parse_clock
from ..timing import Timing
from .base import DECIMAL, EDGES, Found, Source, from_edges, whole

NAME = r"""(?:"[^"]*"(?:x[\d.]+)?|'[^']*'|\S+)"""
KEYWORD = r"(?:\bmodeline\b|--newmode|^mode\s*=)"
NAMED = re.compile(r"--newmode|\bmodeline\b\s+(?:\"|(?:\S+\s+)?[\d.,]+\s+\d)"
                   r"|^mode\s*=\s*[\d.]+\s+\d", re.I)
# A modeline with a name but no keyword. Only its sync flags tell it from a truncated modetest line.
AFTER_A_NAME = re.compile(rf"^[^\s\"]+\s+{DECIMAL}(?:\s+\d+){{8}}\s+[+-][HhVv][Ss]ync")
BARE = re.compile(rf'^(?:"[^"]*"\s+)?{DECIMAL}(?:\s+\d+){{4}}|{AFTER_A_NAME.pattern}')
START = re.compile(f"{NAMED.pattern}|{BARE.pattern}", re.I)
WHOLE = re.compile(rf"(?:{KEYWORD}\s*|^(?=[\d\"]|{AFTER_A_NAME.pattern}))(?:{NAME}\s+)??\"?"
                   rf"(?P<mhz>{DECIMAL})\s+{EDGES}"
                   r"(?![\w.]|,\d{3}\b|\s+\d+(?:\s|$))(?P<words>.*)", re.I)
FLAG = re.compile(r"[+-][hvc]sync|interlace|doublescan|composite|vscan", re.I)
# A word that matches this but not FLAG is refused. Any other word is taken to be a further setting
# of the output, such as its position or scale.
LIKE_A_FLAG = re.compile(r"^[+-](?![-\d])|^[pn]?[hvc]sync|lace|scan|cl(?:oc)?k|^(?:int|dou)", re.I)
# A comment, the next command, a redirection, or what Xorg's log adds
REST = re.compile(r"[#;&|]|\d?>|\(\d")


def parse(line: str) -> Timing:
    match = whole(WHOLE, line, "modeline")
    rest = re.sub(r"(?i)\bvscan\s+[01]\b", "", REST.split(match["words"])[0])
    flags = []
    for word in re.findall(r"""[^\s"',]+""", rest):
        if FLAG.fullmatch(word):
            flags.append(word)
        elif LIKE_A_FLAG.search(word):
            raise BadInput(f"{word!r} is no flag of a modeline")
    return from_edges(parse_clock(match["mhz"]), match["edges"], " ".join(flags))


def commands(line: str) -> list[str]:
    """The modelines in a line. A script may have several xrandr --newmode commands on one line."""
    return [part for part in re.split("(?=--newmode)", line.partition(" #")[0])
            if START.search(part)]


def read(source: Source) -> Iterator[Found]:
    for at, _ in source.matches(START):
        line, below = source.take(at)[0], at
        while line.endswith("\\"):
            below += 1
            line = line[:-1] + " " + source.take(below)[0]
        for command in commands(line):
            found = source.found(at, partial(parse, command))
            match = WHOLE.search(command)
            if match and NAMED.search(command) and re.fullmatch(r"\d{5,}", match["mhz"]):
                found.faults.append("a modeline's clock counts MHz, and this one is in "
                                    + ("kHz" if len(match["mhz"]) < 8 else "Hz"))
            yield found
