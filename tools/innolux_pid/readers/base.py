# SPDX-License-Identifier: GPL-2.0-only
"""The input and output of a reader, which is a function that takes a Source and yields Found."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..model import Model
from ..stacks import Setup
from ..text import BadInput
from ..timing import Axis, Timing
from ..transmitters import Path as SignalPath

DECIMAL = r"\d{1,9}(?:[.,]\d{1,9})?"
EDGES = r"(?P<edges>\d{1,9}(?:\s+\d{1,9}){7})"
# Mode flags that make the real lines, pixels or clock differ from the mode's numbers
NOT_AS_GIVEN = re.compile(r"interlace|(?:double|dbl|v)scan|(?:double|dbl)cl|cl(?:oc)?kdiv"
                          r"|pix(?:el)?mu|frame_packing|3dfp", re.I)
DE_LOW = "de-active must be 1, since the panel takes its pixels while DE is high"


@dataclass
class Found:
    """A timing, or the `problem` that keeps it from being read"""

    where: str
    timing: Timing | None = None
    problem: str = ""
    # The connector or the panel's node, if that is known
    output: str | None = None
    # Why the timing does not apply to the panel, and so is not checked
    passed_over: str = ""
    # What makes the timing illegal whatever its numbers
    faults: list[str] = field(default_factory=list)
    # What else in the input keeps the panel from working, and what may do so but is not known
    board_faults: list[str] = field(default_factory=list)
    undecided: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    line: int = 0
    # The settings other than the timing, if a vendor's display stack runs the panel
    setup: Setup | None = None
    # The waits that the tree gives for this panel
    delays_ms: list[int] | None = None
    # The model, with its waits, if our panel driver runs the panel
    ours: Model | None = None
    # The transmitter fills each line up to the width of the panel's raster.
    pad_lines: bool = False
    # The transmitters that may change or refuse the timing's clock
    path: SignalPath = SignalPath()


@dataclass
class Source:
    """The input as lines, indexed from 0. A reader blanks the lines that it has understood."""

    lines: list[str]
    model: Model | None = None
    # Where to look for includes. The input file's own folder comes first.
    folders: list[Path] = field(default_factory=lambda: [Path()])
    output_at: dict[int, str] = field(default_factory=dict)
    # Every output that the input names, with its model if the panel is one of ours
    outputs: dict[str, Model | None] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # What a verdict on a device tree does not cover
    unchecked: list[str] = field(default_factory=list)
    # The number of each line in the input, if some were left out
    numbers: list[int] | None = None

    def take(self, at: int, count: int = 1) -> list[str]:
        taken = self.lines[at:at + count]
        self.lines[at:at + count] = [""] * len(taken)
        return taken + [""] * (count - len(taken))

    def take_filled(self, at: int, count: int) -> list[str]:
        """Take the next `count` non-empty lines. Pasting may have doubled the line ends."""
        places = [each for each, line in enumerate(self.lines[at:at + 3 * count], at) if line]
        taken = [self.take(each)[0] for each in places[:count]]
        return taken + [""] * (count - len(taken))

    def matches(self, pattern: re.Pattern[str]) -> Iterator[tuple[int, re.Match[str]]]:
        for at, line in enumerate(self.lines):
            if line and (match := pattern.search(line)):
                yield at, match

    def place(self, at: int, output: str | None = None) -> Found:
        output = output or self.output_at.get(at)
        line = self.numbers[at] if self.numbers else at + 1
        return Found(f"line {line}" + (f", {output}" if output else ""), output=output, line=line)

    def found(self, at: int, read: Callable[[], Timing], output: str | None = None) -> Found:
        return attempt(self.place(at, output), read)

    def refusal(self, at: int, why: str) -> Found:
        self.take(at)
        return replace(self.place(at), problem=why)


Reader = Callable[[Source], Iterator[Found]]


def attempt(found: Found, read: Callable[[], Timing]) -> Found:
    try:
        found.timing = read()
    except BadInput as error:
        found.problem = str(error)
    return found


def whole(pattern: str | re.Pattern[str], text: str, form: str) -> re.Match[str]:
    match = re.search(pattern, text)
    if not match:
        raise BadInput(f"this {form} is cut short or garbled; it needs a clock, four horizontal "
                       "and four vertical numbers, and its flags")
    return match


def polarity(flags: str, letter: str) -> str:
    signs = {"+" if sign in "+p" else "-"
             for sign in re.findall(rf"([-+pn]){letter}sync", flags.lower())}
    if len(signs) > 1:
        raise BadInput(f"{letter}sync is given as both positive and negative")
    return signs.pop() if signs else ""


def build(clock_hz: int, h: Axis, v: Axis, flags: str) -> Timing:
    """`flags` has words like +hsync, nvsync and interlace."""
    for name, axis in (("horizontal", h), ("vertical", v)):
        if axis.active <= 0 or min(axis) < 0 or axis.total > 65535:
            raise BadInput(f"the {name} numbers {' '.join(map(str, axis.edges))} must rise from "
                           "active through sync start and sync end to a total of at most 65535")
    if not 1000 <= clock_hz < 2**32:
        raise BadInput(f"a clock of {clock_hz} Hz cannot be meant")
    return Timing(clock_hz, h, v, polarity(flags, "h"), polarity(flags, "v"),
                  not NOT_AS_GIVEN.search(flags))


def from_edges(clock_hz: int, edges: str | list[int], flags: str) -> Timing:
    numbers = list(map(int, edges.split())) if isinstance(edges, str) else edges
    return build(clock_hz, Axis.from_edges(*numbers[:4]), Axis.from_edges(*numbers[4:]), flags)


def from_lengths(clock_hz: int, lengths: list[int], flags: str) -> Timing:
    """`lengths` has active, front porch, sync and back porch: horizontal first, then vertical."""
    return build(clock_hz, Axis(*lengths[:4]), Axis(*lengths[4:]), flags)


def from_picoseconds(period: int) -> int:
    """Convert an fbdev pixclock to Hz, truncated to whole kHz as in the kernel."""
    if period <= 0:
        raise BadInput("the pixel clock is 0, as under every DRM driver; give "
                       "/sys/kernel/debug/dri/0/state instead")
    return 10**9 // period * 1000


def flags_of_bits(bits: int) -> str:
    """The DRM_MODE_FLAG_* bits, as modetest names them."""
    names = {0: "phsync", 1: "nhsync", 2: "pvsync", 3: "nvsync", 4: "interlace", 5: "dblscan",
             11: "pixmux", 12: "dblclk", 13: "clkdiv2"}
    words = [name for bit, name in names.items() if bits >> bit & 1]
    if bits >> 14 & 0x1f == 1:
        words.append("frame_packing")
    return " ".join(words)


def flag_of_vscan(scans: int) -> str:
    """The flag for a DRM mode's vscan, which is how often each line is sent. 0 means once."""
    return " vscan" if scans > 1 else ""
