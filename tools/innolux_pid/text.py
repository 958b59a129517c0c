# SPDX-License-Identifier: GPL-2.0-only
"""Reading text and numbers as people save and type them."""

import codecs
import contextlib
import io
import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import chain, compress
from typing import BinaryIO

import webencodings  # type: ignore[import]

MAX_LINE = 4096
BLOCK = 2**16
PROGRESS_LINES = 100_000

ESCAPE = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
CONTROL = re.compile("[\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# A time stamp of the kernel's console, or one that a terminal program adds
TIME_STAMP = r"\[(?:[\d\s.:/T-]+|[\w\s.,/+-]{0,30}\d:\d\d:\d\d[\w\s.,:/+-]{0,30})\]\s*"
TYPOGRAPHY = str.maketrans({"\u2212": "-", "\u2013": "-", "\u201c": '"', "\u201d": '"',
                            "\ufeff": "", "\u200b": ""})
RATE = re.compile(r"([0-9][0-9.,_' ]*?(?:e\+?[0-9]{1,2})?) *([kmg]?)(hz)?")
PREFIXES = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}
# Every real pixel clock is in this range, which decides the unit of a number that has none.
PLAUSIBLE_HZ = range(5 * 10**6, 2 * 10**9 + 1)
EXPORT = "export it as VCD or CSV"
PACKED = {
    b"PK\x03\x04": "this is a ZIP archive; if it is a session of PulseView, DSView or Saleae, "
                   + EXPORT,
    b"<SAL": f"this is Saleae's binary format; {EXPORT}",
    b"\x17\x08Dt": "this is trace-cmd's binary file; give what 'trace-cmd report' prints",
    **dict.fromkeys((b"\x1f\x8b", b"\xfd7zX", b"\x28\xb5\x2f\xfd", b"BZh9"),
                    "this file is compressed; unpack it first")}


class BadInput(Exception):
    """Input that cannot be used; the message says why."""


def printable(text: str) -> str:
    """Escape control characters, so that text from a user's file cannot control the terminal."""
    return CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)


def clean(line: str) -> str:
    if "\x1b" in line:
        line = ESCAPE.sub("", line)
    if not line.isascii():
        line = unicodedata.normalize("NFKC", line.translate(TYPOGRAPHY))
        line = re.sub(r"(?![0-9])\d", "\ufffd", line)  # int() would accept non-ASCII digits
    return line.replace("\0", "").strip()


@contextlib.contextmanager
def opened(path: str) -> Iterator[io.BufferedReader]:
    """A file, or for "-" standard input"""
    try:
        with contextlib.ExitStack() as stack:
            raw: BinaryIO = (sys.stdin.buffer if path == "-"
                             else stack.enter_context(open(path, "rb")))
            assert isinstance(raw, io.BufferedReader)
            yield raw
    except OSError as error:
        raise BadInput(f"cannot read {path}: {error.strerror}") from error


def refuse_packed(start: bytes) -> None:
    for magic, why in PACKED.items():
        if start.startswith(magic):
            raise BadInput(why)


def within(number: int, line: str, longest: int = MAX_LINE) -> str:
    """Return the cleaned line, or raise BadInput if it is too long."""
    if len(line) > longest:
        raise BadInput(f"line {number}: longer than {longest} characters; is this a text file?")
    return clean(line)


def blocks_of(raw: io.BufferedIOBase) -> Iterator[str]:
    """Decode as UTF-8, unless a byte-order mark says otherwise. Line ends become line feeds.

    NULs are dropped, because serial consoles pick them up. Dropping them also recovers ASCII text
    from UTF-32, and from UTF-16 without a byte-order mark.
    """
    start, line_ends = raw.read(BLOCK), io.IncrementalNewlineDecoder(None, translate=True)
    refuse_packed(start)
    chunks = chain([start.removeprefix(codecs.BOM_UTF32_BE)], iter(partial(raw.read, BLOCK), b""))
    for block in webencodings.iter_decode(chunks, "utf-8")[0]:
        # Keep a block that has only NULs, so that it is refused as an overlong line.
        yield line_ends.decode(block.replace("\0", "") or block)
    yield line_ends.decode("", final=True)


def decode(data: bytes) -> str:
    return "".join(blocks_of(io.BytesIO(data)))


def split_lines(raw: io.BufferedIOBase) -> Iterator[tuple[int, str]]:
    """The lines that are not empty, with their numbers"""
    first, rest = 1, ""
    for block in blocks_of(raw):
        *lines, rest = (rest + block).split("\n")
        for number, line in compress(enumerate(lines, first), map(str.strip, lines)):
            yield number, within(number, line)
        first += len(lines)
        within(first, rest)
    if rest.strip():
        yield first, clean(rest)


def read_lines(path: str) -> Iterator[tuple[int, str]]:
    """Stream the non-empty lines with their numbers, and show progress if stderr is a terminal."""
    shown, terminal = 0, sys.stderr.isatty()
    with opened(path) as raw:
        size = os.fstat(raw.fileno()).st_size
        try:
            for number, line in split_lines(raw):
                if terminal and number >= shown + PROGRESS_LINES:
                    shown = number - number % PROGRESS_LINES
                    print(f"\rinnolux-pid: {shown} lines"
                          + (f", {100 * raw.tell() // size} %" if size else ""),
                          end="", file=sys.stderr, flush=True)
                yield number, line
        finally:
            print("\r\x1b[K" * bool(shown), end="", file=sys.stderr)


def lines_of(data: bytes) -> Iterator[tuple[int, str]]:
    return split_lines(io.BytesIO(data))


def read_bytes(path: str, limit: int) -> bytes:
    with opened(path) as raw:
        data = raw.read(limit + 1)
    if len(data) > limit:
        raise BadInput(f"{path} is larger than {limit // 2**20} MiB")
    return data


def readings(digits: str) -> set[Fraction]:
    """What a number may mean, given that "," and "." both serve as point and as separator."""
    digits, _, exponent = digits.partition("e")
    found = set()
    for point, separators in ((".", ",_' "), (",", "._' ")):
        if re.fullmatch(rf"([0-9]+|[0-9]{{1,3}}([{separators}][0-9]{{3}})+)([{point}][0-9]+)?",
                        digits):
            plain = re.sub(f"[{separators}]", "", digits).replace(point, ".")
            found.add(Fraction(plain) * 10 ** int(exponent or 0))
    return found


def parse_clock(text: str) -> int:
    """A pixel clock in Hz."""
    match = RATE.fullmatch(clean(text).lower()) if len(text) < 64 else None
    if not match:
        raise BadInput(f"cannot read the clock {text!r}; write it like 148.5MHz or 148500kHz")
    digits, prefix, hz = match.groups()
    scales = [PREFIXES[prefix]] if prefix or hz else [1, 10**3, 10**6]
    rates = {round(value * scale) for value in readings(digits) for scale in scales}
    plausible = [rate for rate in rates if rate in PLAUSIBLE_HZ]
    if len(plausible) != 1:
        cause = "ambiguous" if plausible else "not a rate between 5 MHz and 2 GHz"
        raise BadInput(f"the clock {text!r} is {cause}; write it like 148.5MHz")
    return plausible[0]


def parse_refresh(text: str) -> Fraction:
    match = re.fullmatch(r"([0-9]{1,3}(?:[.,][0-9]{1,9})?) *(?:hz)?", clean(text).lower())
    if not match:
        raise BadInput(f"cannot read the refresh rate {text!r}; write it like 60 or 59.94Hz")
    return Fraction(match[1].replace(",", "."))


def name_key(name: str) -> str:
    """A name's letters and digits, in any script and case"""
    return re.sub(r"[\W_]", "", clean(name).casefold())


def columns(rows: list[list[str]], indent: str = "") -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join(indent + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def mhz(clock_hz: float) -> str:
    return number(clock_hz / 10**6, 6) + " MHz"


def number(value: Fraction | float, places: int = 3) -> str:
    return f"{float(value):.{places}f}".rstrip("0").rstrip(".")
