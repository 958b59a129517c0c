# SPDX-License-Identifier: GPL-2.0-only
"""Finding timings in what people paste."""

import re
from collections.abc import Iterable, Iterator

from .text import BadInput, parse_clock
from .timing import Axis, Timing

MAX_LINES = 20000

DECIMAL = r"\d+(?:[.,]\d+)?"
EDGES = r"(?P<edges>\d{1,9}(?:\s+\d{1,9}){7})"
WORD_END = r"(?![\w.,])"
NAME = r"""(?:"[^"]*"|'[^']*'|\S+)"""
MODELINE_FLAG = re.compile(r"[+-][hvc]sync|interlace|doublescan|composite", re.I)

# For each one-line form: its name, how it starts, and the whole of it
DEBUGFS = ("DRM mode", re.compile(r'"[^"]*":\s+\d'), re.compile(
    rf'"[^"]*":\s+\d+\s+(?P<khz>\d{{1,9}})\s+{EDGES}\s+0x[0-9a-f]+\s+0x(?P<bits>[0-9a-f]+)', re.I))
MODETEST = ("modetest line", re.compile(rf"(?:^|#\d+\s+)\d+x\d+\S*\s+{DECIMAL}\s+\d+\s+\d+\s"),
            re.compile(rf"\d+x\d+\S*\s+{DECIMAL}\s+{EDGES}\s+(?P<khz>\d{{1,9}})"
                       r"\s+flags:(?P<flags>[^;]*);"))
MODELINE = ("modeline", re.compile(r"^(?!#).*\bmodeline\s+\S|--newmode", re.I), re.compile(
    rf"(?:modeline|--newmode)\s+{NAME}\s+(?P<mhz>{DECIMAL})\s+{EDGES}{WORD_END}(?P<words>.*)",
    re.I))
BARE = ("modeline", re.compile(rf'^(?:"[^"]*"\s+)?{DECIMAL}(?:\s+\d+){{4}}'), re.compile(
    rf'^(?:"[^"]*"\s+)?(?P<mhz>{DECIMAL})\s+{EDGES}{WORD_END}(?P<words>.*)'))

XRANDR = re.compile(rf"\(0x[0-9a-f]+\)\s+({DECIMAL})\s*MHz(.*)", re.I)
XRANDR_AXIS = re.compile(r"\b([hv]):\s+(?:width|height)\s+(\d{1,9})\s+start\s+(\d{1,9})"
                         r"\s+end\s+(\d{1,9})\s+total\s+(\d{1,9})\s+\w")
# Console time stamps, and those that terminals add
STAMP = re.compile(r"^(?:\[[\d\s.:/T-]+\]\s*)+")
CELLS = ("clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
         "vactive", "vfront-porch", "vsync-len", "vback-porch")


def polarity(flags: str, letter: str) -> str:
    signs = {"+" if sign in "+p" else "-"
             for sign in re.findall(rf"([-+pn]){letter}sync", flags.lower())}
    if len(signs) > 1:
        raise BadInput(f"{letter}sync is given as both positive and negative")
    return signs.pop() if signs else ""


def build(clock_hz: int, h: Axis, v: Axis, flags: str) -> Timing:
    for name, axis in (("horizontal", h), ("vertical", v)):
        if axis.active <= 0 or min(axis) < 0 or axis.total > 65535:
            raise BadInput(f"the {name} numbers {' '.join(map(str, axis.edges))} must rise from "
                           "active through sync start and sync end to a total of at most 65535")
    if not 1000 <= clock_hz < 2**32:
        raise BadInput(f"a clock of {clock_hz} Hz cannot be meant")
    return Timing(clock_hz, h, v, polarity(flags, "h"), polarity(flags, "v"),
                  not re.search("interlace|doublescan|doubleclk|dblscan|dblclk", flags, re.I))


def flags_of_bits(bits: int) -> str:
    """The DRM_MODE_FLAG_* bits, as modetest names them."""
    names = {0: "phsync", 1: "nhsync", 2: "pvsync", 3: "nvsync", 4: "interlace", 5: "dblscan",
             12: "dblclk"}
    return " ".join(name for bit, name in names.items() if bits >> bit & 1)


def from_line(line: str) -> Timing | None:
    for form, start, whole in (DEBUGFS, MODETEST, MODELINE, BARE):
        if not start.search(line):
            continue
        match = whole.search(line)
        if not match:
            raise BadInput(f"this {form} is cut short or garbled; it needs a clock, "
                           "four horizontal and four vertical numbers, and its flags")
        part = match.groupdict()
        edges = [int(edge) for edge in part["edges"].split()]
        if not any(edges):  # a CRTC that is off
            return None
        words = part.get("words", "").partition("#")[0].replace('"', " ").split()
        for word in words:
            if not MODELINE_FLAG.fullmatch(word):
                raise BadInput(f"{word!r} is no flag of a modeline")
        flags = (flags_of_bits(int(part["bits"], 16)) if "bits" in part
                 else part.get("flags", " ".join(words)))
        clock_hz = int(part["khz"]) * 1000 if "khz" in part else parse_clock(part["mhz"])
        return build(clock_hz, Axis.from_edges(*edges[:4]), Axis.from_edges(*edges[4:]), flags)
    return None


def from_xrandr(head: re.Match[str], below: list[str]) -> Timing:
    axes = [XRANDR_AXIS.search(line) for line in below]
    if [axis and axis[1] for axis in axes] != ["h", "v"]:
        raise BadInput("this mode from xrandr is cut short; it needs its h: and v: lines")
    h, v = (Axis.from_edges(*map(int, axis.groups()[1:])) for axis in axes if axis)
    return build(parse_clock(head[1] + "MHz"), h, v, head[2])


def cell(name: str, text: str) -> int:
    """The one value of a property, or the typical one of three."""
    words = text.split()
    if len(words) not in (1, 3) or not all(
            re.fullmatch(r"0[xX][0-9a-fA-F]{1,8}|[1-9]\d{0,9}|0[0-7]{0,11}", w) for w in words):
        raise BadInput(f"{name} = <{text}> must be one plain number, or three")
    word = words[len(words) // 2]
    return int(word, 8 if re.fullmatch(r"0\d+", word) else 0)


def from_node(body: str) -> Timing:
    values: dict[str, int] = {}
    for name, text in re.findall(r"(?<![\w-])([a-z-]+)\s*=\s*<([^<>]*)>\s*;", body):
        if name in (*CELLS, "hsync-active", "vsync-active"):
            if values.setdefault(name, cell(name, text)) != cell(name, text):
                raise BadInput(f"{name} is given twice")
    missing = [name for name in CELLS if name not in values]
    if missing:
        raise BadInput(f"this timing node lacks {', '.join(missing)}")
    flags = [f"{'+' if values[name] else '-'}{name[:5]}"
             for name in ("hsync-active", "vsync-active") if name in values]
    flags += re.findall(r"\b(interlaced|doublescan|doubleclk)\s*;", body)
    clock_hz, *lengths = (values[name] for name in CELLS)
    return build(clock_hz, Axis(*lengths[:4]), Axis(*lengths[4:]), " ".join(flags))


def nodes(lines: list[str]) -> Iterator[tuple[int, str, bool]]:
    """Each stretch between braces that has a timing in it: line, text, and if it is whole."""
    text = re.sub(r"/\*.*?(?:\*/|\Z)|//[^\n]*", lambda comment: "\n" * comment[0].count("\n"),
                  "\n".join(lines), flags=re.S)
    for match in re.finditer(r"[^{}]+", text):
        if re.search(r"\b(?:[hv]active|[hv]sync-len)\s*=", match[0]):
            whole = match.start() == 0 or text[match.end():match.end() + 1] == "}"
            yield text.count("\n", 0, match.start()) + 1, match[0], whole


def find_timings(numbered: Iterable[tuple[int, str]]) -> list[Timing]:
    """Every distinct timing in the text, in order; the lines around them are passed over."""
    lines = []
    for at, line in numbered:
        if at > MAX_LINES:
            raise BadInput(f"line {at}: a timing should not need over {MAX_LINES} lines")
        lines.append(STAMP.sub("", line))

    found: list[Timing | None] = []
    at = 0
    try:
        for at, line in enumerate(lines, 1):
            head = XRANDR.search(line)
            found.append(from_xrandr(head, [below for below in lines[at:at + 6] if below][:2])
                         if head else from_line(line))
        for at, body, whole in nodes(lines):
            if not whole:
                raise BadInput("this timing node is cut short; it has no closing brace")
            found.append(from_node(body))
    except BadInput as error:
        raise BadInput(f"line {at}: {error}") from error

    timings = list(dict.fromkeys(timing for timing in found if timing))
    if not timings:
        raise BadInput("found no timing; give a modeline, a mode from xrandr --verbose, modetest "
                       "or DRM's debugfs state, or a panel-timing node")
    return timings
