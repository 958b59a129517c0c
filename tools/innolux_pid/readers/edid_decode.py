# SPDX-License-Identifier: GPL-2.0-only
"""The timings that edid-decode spells out, in its present form and in its old one."""

import re
from collections.abc import Iterator
from functools import partial

from ..text import parse_clock
from ..timing import Timing
from .base import DECIMAL, Found, Source, from_edges, from_lengths, whole

HEAD = re.compile(rf":\s+(\d{{1,5}})x(\d{{1,5}})(i?)\s+[\d.]+ Hz.*\s({DECIMAL}) MHz")
OLD_HEAD = re.compile(rf"^Detailed mode.*: Clock ({DECIMAL}) MHz")
# Xorg's log repeats the detailed timings in these lines, beside the EDID and its modelines.
REPEATED = re.compile(r"\(II\) \S+ [hv]_active: ")


def parse(head: re.Match[str], below: list[str]) -> Timing:
    lengths, flags = [], "interlace" * bool(head[3])
    for letter, active, line in zip("HV", head.groups(), below):
        front, sync, back, sign, border = whole(
            rf"^{letter}front\s+(\d+)\s+{letter}sync\s+(\d+)\s+{letter}back\s+(\d+)\s+{letter}pol "
            rf"([PN])(?:.*border\s+(\d+))?", line, "timing of edid-decode").groups("0")
        lengths += [int(active), int(front), int(sync), int(back) + 2 * int(border)]
        flags += f" {sign}{letter}sync"
    return from_lengths(parse_clock(head[4] + "MHz"), lengths, flags)


def parse_old(head: re.Match[str], below: list[str]) -> Timing:
    edges = [whole(rf"^((?:\d{{1,9}}\s+){{4}}).*{letter}border", line, "timing of edid-decode")[1]
             for letter, line in zip("hv", below)]
    return from_edges(parse_clock(head[1] + "MHz"), "".join(edges), below[2])


def read(source: Source) -> Iterator[Found]:
    for at, head in source.matches(HEAD):
        below = "".join(source.lines[at + 1:at + 3])
        if below.startswith(("Modeline", 'mode "')):  # left to the readers of those forms
            continue
        if head.string.startswith("DTD") or below.startswith("Hfront"):
            yield source.found(at, partial(parse, head, source.take_filled(at, 3)[1:]))
    for at, head in source.matches(OLD_HEAD):
        yield source.found(at, partial(parse_old, head, source.take_filled(at, 4)[1:]))
    for at, _ in source.matches(REPEATED):
        source.take(at)
