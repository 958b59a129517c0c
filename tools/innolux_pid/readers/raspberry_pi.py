# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi's config.txt: hdmi_timings, dpi_timings, and the generic DPI overlay."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ..text import BadInput
from ..timing import Timing
from .base import DE_LOW, Found, Source, from_lengths

SETTING = re.compile(r"^(?:\[(?P<filter>[^\]]+)\]$|(?P<key>(?:hdmi|dpi)_(?:timings|group|mode)"
                     r"(?::\d)?|dtoverlay|dtparam)\s*[= ]\s*(?P<value>[^#]*))")
# The group and mode with which the firmware uses hdmi_timings or dpi_timings
CUSTOM = {"group": ("2", "0x2"), "mode": ("87", "0x57")}
OVERLAY = "vc4-kms-dpi-generic"
PARAMETERS = ("clock-frequency", "hactive", "hfp", "hsync", "hbp", "vactive", "vfp", "vsync", "vbp")


class Setting(NamedTuple):
    at: int
    section: str
    key: str
    value: str


def from_firmware(text: str) -> Timing:
    """The two polarities are left out: the firmware's manual does not say which way they go."""
    words = text.split()
    if len(words) != 17 or not all(re.fullmatch(r"\d{1,10}", word) for word in words):
        raise BadInput("these timings are cut short or garbled; they need 17 numbers")
    numbers = list(map(int, words))
    return from_lengths(numbers[15], [numbers[at] for at in (0, 2, 3, 4, 5, 7, 8, 9)],
                        "interlace" * (bool(numbers[14]) or numbers[12] > 1))


def is_set(values: dict[str, str], name: str) -> bool:
    return values.get(name, "off") not in ("off", "0", "no", "false")


def from_overlay(values: dict[str, str]) -> Timing:
    missing = [name for name in PARAMETERS if not re.fullmatch(r"\d{1,10}", values.get(name, ""))]
    if missing:
        raise BadInput(f"{OVERLAY} has no plain number for {', '.join(missing)}")
    clock_hz, *lengths = (int(values[name]) for name in PARAMETERS)
    flags = [("-" if is_set(values, name + "-invert") else "+") + name
             for name in ("hsync", "vsync")]
    return from_lengths(clock_hz, lengths, " ".join(flags + ["interlace"]
                                                    * is_set(values, "interlaced")))


def settings_in(source: Source) -> Iterator[Setting]:
    section = "all"
    for at, line in source.matches(SETTING):
        if line["filter"]:
            section = line["filter"]
        else:
            yield Setting(at, section, line["key"], line["value"])


def why_unused(selected: dict[tuple[str, str], str], section: str, key: str) -> str:
    """Why the firmware ignores `key`, or "" if it uses `key` or the input does not say"""
    if key == "hdmi_timings" and selected.get(("all", "dpi_mode")) in CUSTOM["mode"]:
        return ""  # Older firmware uses hdmi_timings for DPI too.
    for word, custom in CUSTOM.items():
        name = key.replace("timings", word).removesuffix(":0")
        value = selected.get((section, name)) or selected.get(("all", name))
        if value and value not in custom:
            return f"{key} counts only with {name}={custom[0]}, and here that is {value}"
    return ""


def read_timings(source: Source, settings: list[Setting]) -> Iterator[tuple[str, Found]]:
    selected = {(each.section, each.key.removesuffix(":0")): word[0].lower()
                for each in settings if (word := re.match(r"\w+", each.value))}
    last: dict[tuple[str, str], Found] = {}
    for at, section, key, value in settings:
        if "timings" not in key:
            continue
        source.take(at)
        found = source.found(at, partial(from_firmware, value))
        if unused := why_unused(selected, section, key):
            # A panel on DPI then gets a mode of the firmware's, which is not in this input.
            if key == "dpi_timings":
                found.problem = unused
            else:
                found.passed_over = unused
        if (section, key) in last:
            last[section, key].passed_over = f"line {found.line} replaces it"
        last[section, key] = found
        yield section, found


def read_overlays(source: Source, settings: list[Setting]) -> Iterator[tuple[str, Found]]:
    """A dtparam belongs to the last overlay before it."""
    overlays: list[tuple[int, str, dict[str, str]]] = []
    is_ours = False
    for at, section, key, value in settings:
        words = value.replace(" ", "").split(",")
        if key == "dtoverlay":
            is_ours = words[0] == OVERLAY
            if is_ours:
                overlays.append((at, section, {}))
        if is_ours and key in ("dtoverlay", "dtparam"):
            source.take(at)
            overlays[-1][2].update(word.partition("=")[::2] for word in words)
    for at, section, values in overlays:
        found = source.found(at, partial(from_overlay, values))
        if is_set(values, "de-invert"):
            found.faults.append(DE_LOW)
        yield section, found


def read(source: Source) -> Iterator[Found]:
    settings = list(settings_in(source))
    for section, found in [*read_timings(source, settings), *read_overlays(source, settings)]:
        if section == "none":
            found.passed_over = "it is under [none]"
        yield found
