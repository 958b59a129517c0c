# SPDX-License-Identifier: GPL-2.0-only
"""The files of logic analysers, VCD and CSV, as a stream of changes."""

import csv
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise
from statistics import median_low

from ..text import BadInput

Lines = Iterator[tuple[int, str]]
# The line of the file, the time in nanoseconds, a channel's index, and its level.
# A channel of None only says that the capture lasts until then.
Change = tuple[int, int, int | None, str]

NANOSECONDS: dict[str, float] = {
    "s": 10**9, "ms": 10**6, "us": 10**3, "\u03bcs": 10**3, "ns": 1, "ps": 1e-3, "fs": 1e-6,
    "seconds": 10**9, "milliseconds": 10**6, "microseconds": 10**3, "nanoseconds": 1}
SIGROK_UNITS = ("seconds", "milliseconds", "microseconds", "nanoseconds")
RATE = re.compile(r"(?:sampl(?:e|ing) ?(?:rate|frequency)\W{1,4}|channels at )([\d.]+(?:e\+?\d+)?)"
                  r" ?([kMG]?)(?:Hz|Sa?/s|sps)|META samplerate: (\d+)", re.I)
SIGROK_RATE = re.compile(r"[Ss]amplerate:|channels at")
# The rate that the manual asks for. It is assumed if a file neither gives nor shows a lower one.
USUAL_STEP_NS = 10_000
LOOKED_AHEAD = 2000
MAX_CHANNELS = 10_000
# The levels 0 and 1 as a spreadsheet may save them, such as "1.00"
LEVELS = {f"{level}{point}{zeros}": level for level in "01" for point in ".,"
          for zeros in ("0", "00")}
VOLTAGE = re.compile(r'\d"? ?s?[,;\t][ "]*[-+]?\d+(?:\.\d+|(?=e))(?:e[-+]?\d+)? ?m?V?[",;\s]*$',
                     re.I)
TIME_LAST = re.compile(r'[,;\t][ "]*time[^,;\t]*$', re.I)
VCD_START = re.compile(r"\$(?:date|version|comment|timescale|scope|var)\b")
CSV_START = re.compile(r'; (?:CSV|Channels|Samplerate)|"?Time ?[\[(]|"?(?:time|logic|samples|'
                       r'(?:milli|micro|nano)?seconds)"? ?[,;\t]', re.I)


@dataclass
class Samples:
    channels: list[str] = field(default_factory=list)
    # The time between two samples, if the file tells
    step_ns: float | None = None
    # No time in the file is finer than this.
    tick_ns: float = 0
    changes: Iterator[Change] = iter(())

    def take_rate(self, text: str) -> None:
        if rate := RATE.search(text):
            try:
                hz = float(rate[1] or rate[3]) * 1000 ** " kmg".index((rate[2] or " ").lower())
                self.step_ns = 10**9 / hz
            except (ValueError, ZeroDivisionError) as error:
                raise BadInput(f"cannot read the sample rate in {rate[0]!r}") from error


def step_of_rows(first: list[Change]) -> float:
    """The sample period shown by consecutive rows in which nothing changes, or 0 if unknown"""
    changed = {at for _, at, channel, _ in first if channel is not None}
    rows = sorted({at for _, at, _, _ in first})
    idle = [last - middle for middle, last in pairwise(rows) if not {middle, last} & changed]
    # If other rows are much closer together, the file lists edges and not regular samples.
    if idle and 2 * min(after - before for before, after in pairwise(rows)) >= min(idle):
        return median_low(idle)
    return 0


def step_of(samples: Samples) -> float:
    """The time between two samples. Rows may be further apart than the stated rate has them."""
    first = list(islice(samples.changes, LOOKED_AHEAD))
    samples.changes = chain(first, samples.changes)
    step = samples.step_ns or step_of_edges(first, samples.tick_ns)
    return max(step, step_of_rows(first))


def step_of_edges(first: list[Change], tick_ns: float) -> float:
    """Estimate the sample period from the edges.

    In sampled data, every gap between edges is a multiple of the period, and some gaps differ by
    exactly one period.
    """
    times = [at for _, at, channel, _ in first if channel is not None]
    gaps = {after - before for before, after in pairwise(times)} - {0}
    step = math.gcd(*gaps)
    sampled = step <= 10 * USUAL_STEP_NS and any(gap + step in gaps for gap in gaps)
    return max(step * sampled, USUAL_STEP_NS, tick_ns)


def vcd_changes(words: Iterator[tuple[int, str]], codes: dict[str, list[int]],
                tick_ns: float) -> Iterator[Change]:
    now = 0
    for at, word in words:
        if word[0] == "#" and re.fullmatch(r"[0-9]{1,24}", word[1:]):
            now = round(int(word[1:]) * tick_ns)
            yield at, now, None, ""
            continue
        if word == "$comment":
            next((each for each in words if each[1] == "$end"), None)
        if word[0] == "$":
            continue
        level, code = (word[1:], next(words, (at, ""))[1]) if word[0] in "bBrR" else (word[0],
                                                                                      word[1:])
        if code not in codes:
            raise BadInput(f"line {at}: {word[:20]!r} is no change of a channel of this VCD")
        for channel in codes[code]:
            yield at, now, channel, level


def read_vcd(lines: Lines) -> Samples:
    words = ((at, word) for at, line in lines for word in line.split())
    samples, tick_ns = Samples(), None
    codes: dict[str, list[int]] = {}
    entry: list[str] = []
    for _, word in words:
        if word != "$end":
            entry = [word] if not entry or entry[0][0] != "$" else [*entry[:50], word]
            continue
        if entry[:1] == ["$enddefinitions"] and tick_ns:
            samples.tick_ns = tick_ns
            samples.step_ns = samples.step_ns and max(samples.step_ns, tick_ns)
            samples.changes = vcd_changes(words, codes, tick_ns)
            return samples
        if entry[:1] == ["$var"] and len(entry) > 4:
            if len(samples.channels) == MAX_CHANNELS:
                raise BadInput(f"this VCD has over {MAX_CHANNELS} channels; export only the "
                               "panel's pins")
            codes.setdefault(entry[3], []).append(len(samples.channels))
            samples.channels.append(" ".join(entry[4:]))
        elif scale := re.fullmatch(r"\$timescale(1|10|100)([munpf]?s)", "".join(entry)):
            tick_ns = int(scale[1]) * NANOSECONDS[scale[2]]
        samples.take_rate(" ".join(entry))
        entry = []
    raise BadInput("this VCD is cut short, or has no $timescale")


def csv_changes(lines: Lines, separator: str, count: int, unit_ns: float,
                timed: bool, row_ns: float) -> Iterator[Change]:
    """Without a time column, each row is one sample. sigrok may fill that column with zeros."""
    before, row, at, now = [""] * count, -1, 0, 0
    for at, line in lines:
        if not line.strip(separator) or line.startswith((";", "META", "FRAME")):
            continue
        row += 1
        cells = [cell.strip(' "') for cell in line.split(separator)]
        if len(cells) != count + timed:
            raise BadInput(f"line {at}: {len(cells)} columns, where the head has {count + timed}")
        try:
            stamp = float(cells.pop(0).replace(",", ".")) if timed else 0
            now = round(stamp * unit_ns or row * row_ns)
        except (ValueError, OverflowError) as error:
            raise BadInput(f"line {at}: the time is no number; export it as seconds") from error
        if cells != before:
            yield from ((at, now, channel, LEVELS.get(cell, cell))
                        for channel, cell in enumerate(cells) if cell != before[channel])
            before = cells
        elif row < LOOKED_AHEAD:
            yield at, now, None, ""
    yield at, now, None, ""


def sigrok_unit(step_ns: float) -> float:
    """The nanoseconds that one count in sigrok's time column stands for.

    sigrok counts in the largest unit that fits in a sample period, and truncates the period to
    whole units.
    """
    unit = next(unit for unit in (10**9, 10**6, 10**3, 1, 1e-3, 0) if unit <= step_ns)
    return step_ns / int(step_ns / unit + 1e-9) if unit else 0


def read_csv(lines: Lines, remarks: str = "") -> Samples:
    """`remarks` is what an analyser has written above the head of the table."""
    samples, from_sigrok = Samples(), False
    samples.take_rate(remarks)
    for at, line in lines:
        samples.take_rate(line)
        from_sigrok = from_sigrok or bool(SIGROK_RATE.search(line))
        if listed := re.match(r"; Channels \(\d+/\d+\): *(.*)", line):
            samples.channels = listed[1].split(", ")
        if line and not line.startswith((";", "META")):
            break
    else:
        raise BadInput("this CSV has no samples")

    separator = max(",;\t", key=line.count)
    head = [cell.strip() for cell in next(csv.reader([line], delimiter=separator))]
    if all(cell in "01" for cell in head):
        lines, head = chain([(at, line)], lines), ["logic"] * len(head)
    first = head[0].lower()
    unit = re.sub(r"^time|[][() ]", "", first)
    timed = first.startswith("time") or unit in (*NANOSECONDS, "samples")
    if set(head[timed:]) != {"logic"} or len(samples.channels) != len(head) - timed:
        samples.channels = head[timed:]
    unit_ns = NANOSECONDS.get(unit or "s") if timed and unit != "samples" else samples.step_ns
    by_row = not timed or unit == "samples" or from_sigrok and unit in ("", *SIGROK_UNITS)
    row_ns = samples.step_ns if by_row else None
    if row_ns and timed and unit != "samples":
        unit_ns = sigrok_unit(row_ns)
    if not unit_ns:
        raise BadInput(f"line {at}: this CSV gives neither a unit of time nor a sample rate")
    samples.changes = csv_changes(lines, separator, len(samples.channels), unit_ns, timed,
                                  row_ns or 0)
    return samples


def has_only_voltages(head: list[tuple[int, str]]) -> bool:
    rows = [line.replace('"', "").replace(";" if ";" in line else ",", " ").split()
            for _, line in head if re.fullmatch(r'[-+\d.eE" ]*(?:[,;\t][-+\d.eE" ]*)+', line)]
    return any(row[1:] and all(re.search("[.,eE]", cell) and cell not in LEVELS for cell in row[1:])
               for row in rows)


def ends_in_voltages(head: list[tuple[int, str]]) -> bool:
    """Oscilloscopes also put settings beside the samples, and units or separators behind them."""
    return sum(bool(VOLTAGE.search(line)) for _, line in head) > 2


def read(head: list[tuple[int, str]], rest: Lines) -> Samples | None:
    """Read a logic analyser's VCD or CSV. Returns None if `head` looks like neither."""
    if any("innolux-pid: " in line for _, line in head):
        return None
    for index, (_, line) in enumerate(head):
        lines = chain(head[index:], rest)
        if VCD_START.match(line):
            return read_vcd(lines)
        if CSV_START.match(line) and not has_only_voltages(head):
            return read_csv(lines, " ".join(line for _, line in head[:index]))
    if any(TIME_LAST.search(line) for _, line in head):
        return None
    if has_only_voltages(head) or ends_in_voltages(head):
        raise BadInput("this CSV has voltages, as from an oscilloscope; export digital channels, "
                       "with 0 and 1, or let PulseView convert them with a threshold")
    return None
