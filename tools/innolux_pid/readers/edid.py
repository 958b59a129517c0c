# SPDX-License-Identifier: GPL-2.0-only
"""The detailed timings of an EDID, as bytes or as a dump in hexadecimal."""

import contextlib
import re
import struct
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from ..timing import Timing
from .base import Found, Source, attempt, from_lengths

HEADER = bytes.fromhex("00ffffffffffff00")
BLOCK, DESCRIPTOR, CTA, DISPLAYID = 128, 18, 0x02, 0x70
# The clock unit for each tag of a DisplayID block of detailed timings, and the size of one timing
DISPLAYID_UNIT_HZ, DISPLAYID_TIMING = {0x03: 10_000, 0x22: 1000}, 20
# A row of sixteen bytes, perhaps with an offset or Xorg's prefix before, and ASCII text after
ROW = re.compile(r"(?:^|[\s:])((?:[0-9a-f]{2} {0,2}){15}[0-9a-f]{2})"
                 r"(?:$|\s\s+\S.{0,17}$| '.{16}'$)", re.I)
# The heading of i2cdump, and what hexdump and od print in place of rows that repeat
HEADING = re.compile(r"^0 +1 +2 +3 +4 +5 +6 +7 +8 +9 +a +b +c +d +e +f\b")
REPEAT = "*"
NO_OFFSETS = ("a * stands for rows that repeat, and no offsets say how many; dump this EDID again, "
              "with -v")
# The header, as od and hexdump print it when they are not told to print single bytes
IN_WORDS = re.compile(r"\b(?:ff00 ffff ffff 00ff|177400 177777 177777 000377|ffffff00 00ffffff"
                      r"|000 377 377 377 377 377 377 000)\b")
START = re.compile(r"00 ?(?:ff ?){6}00", re.I)


def detailed(data: bytes) -> Timing:
    def axis(active: int, blank: int, upper: int, front: int, sync: int) -> list[int]:
        return [active | upper >> 4 << 8, front, sync, (blank | (upper & 15) << 8) - front - sync]

    high, flags = data[11], data[17]
    h = axis(data[2], data[3], data[4], data[8] | high >> 6 << 8, data[9] | (high >> 4 & 3) << 8)
    v = axis(data[5], data[6], data[7], data[10] >> 4 | (high >> 2 & 3) << 4,
             data[10] & 15 | (high & 3) << 4)
    return from_lengths(int.from_bytes(data[:2], "little") * 10_000, h + v,
                        f"{'-+'[flags >> 1 & 1]}hsync {'-+'[flags >> 2 & 1]}vsync"
                        + " interlace" * (flags >> 7))


def from_displayid(data: bytes, unit_hz: int) -> Timing:
    """DisplayID stores each value minus 1. The top bit of a front porch is the sync's polarity."""
    lengths, flags = [], "interlace" * (data[3] >> 4 & 1)
    for letter, at in (("h", 4), ("v", 12)):
        active, blank, front, sync = struct.unpack_from("<4H", data, at)
        flags += f" {'-+'[front >> 15]}{letter}sync"
        front &= 0x7fff
        lengths += [active + 1, front + 1, sync + 1, blank - front - sync - 1]
    return from_lengths((int.from_bytes(data[:3], "little") + 1) * unit_hz, lengths, flags)


def displayid_timings(block: bytes) -> Iterator[Callable[[], Timing]]:
    at, end = 5, min(5 + block[2], BLOCK - 2)
    while at + 3 <= end:
        tag, payload = block[at], block[at + 3:min(at + 3 + block[at + 2], end)]
        if tag in DISPLAYID_UNIT_HZ:
            for start in range(0, len(payload) - DISPLAYID_TIMING + 1, DISPLAYID_TIMING):
                yield partial(from_displayid, payload[start:], DISPLAYID_UNIT_HZ[tag])
        at += 3 + block[at + 2]


def from_bytes(data: bytes, place: Found) -> Iterator[Found]:
    blocks = [data[at:at + BLOCK] for at in range(0, len(data), BLOCK)]
    count = 1 + sum(data[126:127])
    if len(data) < count * BLOCK or any(sum(block) % 256 for block in blocks[:count]):
        yield replace(place, problem="this EDID is cut short, or its checksum is wrong")
        return
    descriptors = [data[at:at + DESCRIPTOR] for at in range(54, 126, DESCRIPTOR)]
    extended: list[Callable[[], Timing]] = []
    for block in blocks[1:count]:
        if block[0] == DISPLAYID:
            extended += displayid_timings(block)
        elif block[0] == CTA and block[2] >= 4:
            descriptors += [block[at:at + DESCRIPTOR]
                            for at in range(block[2], BLOCK - DESCRIPTOR, DESCRIPTOR)]
    timings: list[Callable[[], Timing]] = [partial(detailed, each) for each in descriptors
                                           if any(each[:2])]
    for number, timing in enumerate([*timings, *extended], 1):
        yield attempt(replace(place, where=f"{place.where}, detailed timing {number}", notes=[
            "Of an EDID only the detailed timings are read."]), timing)


def repeated(data: bytes, before: str, after: str) -> bytes | None:
    """The rows that a "*" stands for, from the offsets of the lines around it.

    Returns None unless those lines have offsets in one of od's bases.
    """
    first, second = (re.match(r"[0-9a-f]{6,8}\b", line) for line in (before, after))
    for form, base in (("x", 16), ("o", 8), ("d", 10)):
        if first and second and first[0].lstrip("0") == format(len(data) - 16, form):
            with contextlib.suppress(ValueError):
                return data[-16:] * min((int(second[0], base) - len(data)) // 16, 2 * BLOCK)
    return None


def read(source: Source) -> Iterator[Found]:
    for at, _ in source.matches(HEADING):
        source.take(at)
    for at, _ in source.matches(IN_WORDS):
        yield source.refusal(at, "this EDID is dumped in words or in octal; give the file itself, "
                             "or what 'od -v -tx1' prints")
    for at, _ in source.matches(START):
        if not ROW.search(source.lines[at]):
            yield source.refusal(at, "an EDID in hexadecimal needs 16 bytes on each line")
            continue
        data, last, problem = b"", "", ""
        for below in range(at, len(source.lines)):
            line = source.lines[below]
            if row := ROW.search(line):
                if data and START.match(row[1]):
                    break
                data, last = data + bytes.fromhex(row[1]), line
            elif line == REPEAT:
                rows = repeated(data, last, "".join(source.lines[below + 1:below + 3]))
                data += rows or b""
                problem = problem or NO_OFFSETS * (rows is None)
            elif line:
                break
            source.take(below)
        # edid-decode dumps an unknown extension block a second time. Skip that copy.
        if problem:
            yield replace(source.place(at), problem=problem)
        elif not at or "Unknown EDID Extension Block" not in source.lines[at - 1]:
            yield from from_bytes(data, source.place(at))
