# SPDX-License-Identifier: GPL-2.0-only
"""The modes that modetest lists, for connectors and for CRTCs."""

import re
from collections.abc import Iterator
from functools import partial

from ..timing import Timing
from .base import DECIMAL, EDGES, Found, Source, from_edges, whole
from .modeline import AFTER_A_NAME

START = re.compile(rf"^#\d+\s+(?:\S+\s+)?(?:{DECIMAL}|-?nan)\s+\d+\s+\d"
                   rf"|^\d+x\d+\S*\s+{DECIMAL}\s+\d+\s+\d+\s|\d\s+\d+\s+\d+\s+flags:")
WHOLE = re.compile(rf"(?<!\S)(?:{DECIMAL}|-?nan)\s+{EDGES}\s+(?P<khz>\d{{1,9}})"
                   r"\s+flags:(?P<flags>[^;]*);")
OFF = re.compile(r"(?<!\S)(?:0\s+){9}flags:")


def parse(line: str) -> Timing:
    match = whole(WHOLE, line, "modetest line")
    return from_edges(int(match["khz"]) * 1000, match["edges"], match["flags"])


def read(source: Source) -> Iterator[Found]:
    for at, _ in source.matches(START):
        if AFTER_A_NAME.match(source.lines[at]):  # a modeline
            continue
        line = source.take(at)[0]
        if not OFF.search(line):
            yield source.found(at, partial(parse, line))
