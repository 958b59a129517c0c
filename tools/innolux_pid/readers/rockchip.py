# SPDX-License-Identifier: GPL-2.0-only
"""The debugfs summary of Rockchip's own kernels, and the log of its U-Boot."""

import re
from collections.abc import Iterator
from functools import partial

from ..timing import Timing
from .base import Found, Source, flags_of_bits, from_edges, whole

START = re.compile(r"clk\[\d+[^\]]*\]\s+real_d?clk\[|^(?:(\S+):\s+)?[Dd]etailed mode clock \d")
FOUR = r"((?:\s+\d{1,9}){4})"
WHOLE = re.compile(r"(?:real_d?clk\[|mode clock )(\d{1,9})\b.*flags?\[([0-9a-f]+)\]"
                   rf"\nH:{FOUR}\nV:{FOUR}$")


def parse(lines: list[str]) -> Timing:
    khz, bits, h, v = whole(WHOLE, "\n".join(lines), "mode of Rockchip's").groups()
    return from_edges(int(khz) * 1000, h + v, flags_of_bits(int(bits, 16)))


def read(source: Source) -> Iterator[Found]:
    for at, start in source.matches(START):
        found = source.found(at, partial(parse, source.take_filled(at, 3)), start[1])
        if any(line.startswith("input: ") for line in source.lines[max(at - 2, 0):at]):
            found.passed_over = "it is what the RK628 gets, and not what it sends"
        yield found
