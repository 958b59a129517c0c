# SPDX-License-Identifier: GPL-2.0-only
"""The modes that kmsprint lists."""

import re
from collections.abc import Iterator
from functools import partial

from ..text import parse_clock
from ..timing import Timing
from .base import DECIMAL, NOT_AS_GIVEN, Found, Source, flags_of_bits, from_lengths, whole

START = re.compile(r"\d+x\d+i?(?:@[\d.]+)?\s+[\d.]+\s+\d+/")
AXIS = r"(\d{1,9})/(\d{1,9})/(\d{1,9})/(\d{1,9})(?:/([-+?]))?"
WHOLE = re.compile(rf"\d+x\d+(i?)\S*\s+({DECIMAL})\s+{AXIS}\s+{AXIS}\s+\d+\s+\((.*)")


def parse(line: str) -> Timing:
    interlaced, mhz, *parts, rest = whole(WHOLE, line, "kmsprint line").groups("")
    flags = f"{parts.pop(9)}vsync {parts.pop(4)}hsync" + " interlace" * bool(interlaced)
    # Older versions give the flags as a number, and newer ones as words.
    if bits := re.search(r"\)\s+0x([0-9a-f]+)", rest):
        flags += " " + " ".join(NOT_AS_GIVEN.findall(flags_of_bits(int(bits[1], 16))))
    flags += " " + " ".join(NOT_AS_GIVEN.findall(re.sub(r"\b2x\b", "dblclk", rest)))
    return from_lengths(parse_clock(mhz + "MHz"), list(map(int, parts)), flags)


def read(source: Source) -> Iterator[Found]:
    for at, _ in source.matches(START):
        yield source.found(at, partial(parse, source.take(at)[0]))
