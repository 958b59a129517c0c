# SPDX-License-Identifier: GPL-2.0-only
"""Finding the timings in the user's input, and which of them are the panel's."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..model import Model
from ..text import MAX_LINE, TIME_STAMP, BadInput, decode, within
from . import (c_struct, cmdline, device_tree, drm_info, drm_mode, dts, edid, edid_decode, excerpt,
               fbset, fdt, kmsprint, modeline, modetest, outputs, patch, raspberry_pi, rockchip,
               unread, xrandr)
from .base import Found, Reader, Source
from .helpers import preprocess

MAX_SIZE = 16 * 2**20
MAX_SOURCE_SIZE, MAX_SOURCE_LINES = 4 * 2**20, 100_000
# The most distinct timings in one input, including those of other outputs
MAX_DISTINCT = 1000
ONLY_TIMINGS = "the board, since this input has only timings"

READERS: tuple[Reader, ...] = (
    edid.read, edid_decode.read, drm_mode.read, modetest.read, kmsprint.read, xrandr.read,
    fbset.read, raspberry_pi.read, rockchip.read, cmdline.read, modeline.read, unread.read)

# Time stamps, and the quoting of mails
PREFIX = re.compile(rf"^(?:{TIME_STAMP}|>+(?:\s+|$))+")
COMMENT = re.compile(r"#(?!\d+\s)|;|//")
C_COMMENT = re.compile(r"(?<!\S)/\*.*?(\*/|\Z)", re.S)


@dataclass
class Reading:
    model: Model
    to_check: list[Found]
    passed_over: list[Found]
    notes: list[str]
    unchecked: list[str]


def from_text(source: Source) -> Iterator[Found]:
    patch.apply(source)
    yield from drm_info.read(source)
    text = "\n".join(source.lines)
    if dts.LOOKS.search(text):
        yield from dts.read(source)
    elif c_struct.LOOKS.search(text):
        source.lines = preprocess(source, includes=False).own_lines(len(source.lines))
    else:
        source.lines = C_COMMENT.sub(
            lambda found: "\n" * found[0].count("\n") if found[1] else found[0], text).split("\n")
    yield from c_struct.read(source)
    source.lines = ["" if COMMENT.match(line) else line.strip() for line in source.lines]
    outputs.find(source)
    for reader in READERS:
        yield from reader(source)


def is_source(text: str) -> bool:
    """Whether the text is device tree source, C or JSON, which must be parsed whole"""
    return bool(dts.LOOKS.search(text) or c_struct.LOOKS.search(text) or '"hdisplay"' in text)


def tidy(lines: list[tuple[int, str]], longest: int) -> list[str]:
    return [PREFIX.sub("", within(number, line, longest)) for number, line in lines]


def take_lines(text: str, source: Source) -> None:
    # dtc prints a table on one line, however long.
    longest = MAX_SIZE if "/dts-v1/" in text else MAX_LINE
    if not excerpt.is_short(text):
        # A long source file shows in its first 64 KiB, which saves searching the rest.
        if not is_source(text[:2**16]):
            kept = excerpt.of(text)
            source.lines, source.numbers = tidy(kept, longest), [number for number, _ in kept]
            if not is_source("\n".join(source.lines)):
                return
        if len(text) > MAX_SOURCE_SIZE or text.count("\n") > MAX_SOURCE_LINES:
            raise BadInput(f"a device tree, C or JSON may have {MAX_SOURCE_LINES} lines and "
                           f"{MAX_SOURCE_SIZE // 2**20} MiB")
    source.lines, source.numbers = tidy(list(enumerate(text.split("\n"), 1)), longest), None


def find_all(data: bytes, source: Source) -> list[Found]:
    if data.startswith(fdt.MAGIC):
        return list(device_tree.read(fdt.parse(data), source))
    if data.startswith(edid.HEADER):
        return list(edid.from_bytes(data[:256 * edid.BLOCK], Found("the EDID")))
    take_lines(decode(data), source)
    founds, distinct = [], set()
    for found in from_text(source):
        founds.append(found)
        distinct.add(found.timing)
        if len(distinct) > MAX_DISTINCT:
            raise BadInput(f"there are over {MAX_DISTINCT} different timings here; cut the input "
                           "down to the part that matters")
    return sorted(founds, key=lambda found: found.line)


def choose_model(source: Source, chosen: set[str]) -> Model:
    named = {model.name: model for name in sorted(chosen) if (model := source.outputs[name])}
    if not source.model and len(named) != 1:
        raise BadInput(f"this input has {' and '.join(named) or 'no compatible of ours'}; "
                       "name the model before it")
    if source.model and named and source.model.name not in named:
        source.notes.append(f"This tree names the {' and the '.join(named)}, and not the "
                            f"{source.model.name}.")
    model = source.model or next(iter(named.values()))
    if not model.tables:
        raise BadInput(f"this tree has only some figures of the {model.name}; name its model file "
                       "before it")
    return model


def merged(founds: list[Found]) -> list[Found]:
    """One Found for each distinct timing, naming the first few places where it occurs"""
    groups: dict[object, list[Found]] = {}
    for found in founds:
        setup = None if found.passed_over else repr(found.setup)
        groups.setdefault((found.timing, *found.faults, *found.board_faults, *found.undecided,
                           found.passed_over, setup, repr(found.delays_ms), found.path),
                          []).append(found)
    for first, *others in groups.values():
        places = list(dict.fromkeys(found.where for found in (first, *others)))
        first.where = "; ".join(places[:8]) + f" and {len(places) - 8} more" * (len(places) > 8)
        first.notes = list(dict.fromkeys(note for each in (first, *others) for note in each.notes))
    return [group[0] for group in groups.values()]


def read(data: bytes, model: Model | None = None, folders: list[Path] | None = None,
         output: str | None = None) -> Reading:
    """Read every timing that the panel can get. Raises BadInput if one cannot be read."""
    source = Source([], model, folders or [Path()])
    founds = find_all(data, source)
    chosen = outputs.choose(source, founds, output)
    for found in founds:
        if found.output and found.output not in chosen:
            found.passed_over = found.passed_over or "it is another output's"

    to_check = [found for found in founds if not found.passed_over]
    passed_over = [found for found in founds if found.passed_over]
    for found in to_check:
        if found.problem:
            raise BadInput(f"{found.where}: {found.problem}")
    if not to_check:
        raise BadInput("; ".join([
            "found no timing" + f" for {', '.join(sorted(chosen))}" * bool(chosen),
            *(f"{found.where}: {found.passed_over}" for found in passed_over[:3]),
            *(note.rstrip(".") for note in source.notes),
            "give a device tree, a modeline, an EDID, DRM's debugfs state, or what modetest, "
            "kmsprint, drm_info -j or xrandr --verbose prints"]))
    return Reading(choose_model(source, chosen), merged(to_check), merged(passed_over),
                   source.notes, list(dict.fromkeys(source.unchecked)) or [ONLY_TIMINGS])
