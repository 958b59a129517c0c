# SPDX-License-Identifier: GPL-2.0-only
"""Cutting a long log down to the lines that may concern a timing, since the readers are slow."""

import re
from collections.abc import Iterator

from ..text import BadInput

MAX_LINES = 10_000
MAX_SIZE = 2 * 2**20
# How many lines, and how many bytes at most, are kept on each side of a match of SIGNS or NUMBERS
AROUND, AROUND_SIZE = 40, 4096

# Every form of a timing contains one of these strings, or matches NUMBERS.
SIGNS = (b"hsync h_sync h-sync hactive h_active hdisplay htotal porch _margin pixclock modeline "
         b"newmode video= _timing _cvt dtoverlay dpi_ hdmi_mode hdmi_group lcd_ pclk: videomode "
         b"basic_setting /dts-v1/ compatible 00ffffffffffff00").split() + [b"00 ff ff ff ff ff ff"]
# A line with one of these names an output, and is kept without the lines around it.
HEADS = (b"connected", b"connector", b"n connection", b"output", b"crtc", b"plane[", b"video port")
# Four numbers in a row, after SHAPES has turned digits into 0 and separators into spaces
NUMBERS = re.compile(rb"000 +0+ +0+ +0")
SHAPES = bytes.maketrans(b"123456789\t,/;|?", b"000000000      ")


def is_short(text: str) -> bool:
    return len(text) <= MAX_SIZE and text.count("\n") <= MAX_LINES


def places(plain: bytes, word: bytes) -> Iterator[int]:
    at = plain.find(word)
    while at >= 0:
        yield at
        at = plain.find(word, plain.find(b"\n", at))


def spans(text: str) -> list[tuple[int, int]]:
    """Where the lines that are kept begin and end"""
    plain = text.encode("ascii", errors="replace").lower() + b"\n"
    lines: dict[int, bool] = {}
    for found, is_sign in (*((places(plain, word), False) for word in HEADS),
                           *((places(plain, word), True) for word in SIGNS),
                           ((each.start() for each in NUMBERS.finditer(plain.translate(SHAPES))),
                            True)):
        for at in found:
            lines[plain.find(b"\n", at)] = is_sign
            if len(lines) > MAX_LINES:
                raise too_much()
    kept = []
    for end, is_sign in sorted(lines.items()):
        around = AROUND if is_sign else 0
        before = plain[max(end - AROUND_SIZE, 0):end].rsplit(b"\n", around + 1)[0]
        start = plain.rfind(b"\n", 0, max(end - AROUND_SIZE, 0) + len(before) + 1) + 1
        after = plain[end:end + AROUND_SIZE].split(b"\n", around + 1)[-1]
        kept.append((min(start, plain.rfind(b"\n", 0, end) + 1),
                     min(end + AROUND_SIZE, len(plain)) - len(after) - 1))
    return sorted(kept)


def too_much() -> BadInput:
    return BadInput(f"over {MAX_LINES} lines or {MAX_SIZE // 2**20} MiB of this input may bear on "
                    "a timing; cut it down to the part that matters")


def of(text: str) -> list[tuple[int, str]]:
    """The lines that are kept, with their numbers"""
    kept: list[tuple[int, str]] = []
    done, number, size = 0, 1, 0
    for start, end in spans(text):
        if end < done:
            continue
        start = max(start, done)
        number += text.count("\n", done, start)
        lines = text[start:end].split("\n")
        kept += (each for each in enumerate(lines, number) if each[1].strip())
        done, number, size = end + 1, number + len(lines), size + end - start
        if len(kept) > MAX_LINES or size > MAX_SIZE:
            raise too_much()
    return kept
