# SPDX-License-Identifier: GPL-2.0-only
"""The Raspberry Pi's config.txt: hdmi_timings, dpi_timings, and the generic DPI overlay."""

import re
from collections.abc import Iterator
from functools import partial

from ..text import BadInput
from ..timing import Timing
from .base import DE_LOW, Found, Source, from_lengths

SETTING = re.compile(r"^(?:\[(?P<filter>[^\]]+)\]$|(?P<key>(?:hdmi|dpi)_timings(?::\d)?|dtoverlay"
                     r"|dtparam)\s*[= ]\s*(?P<value>[^#]*))")
SELECTOR = re.compile(r"^((?:hdmi|dpi)_(?:group|mode)(?::\d)?)\s*[= ]\s*(\w+)")
# The values with which the firmware takes the given timings
CUSTOM = {"group": ("2", "0x2"), "mode": ("87", "0x57")}
OVERLAY = "vc4-kms-dpi-generic"
PARAMETERS = ("clock-frequency", "hactive", "hfp", "hsync", "hbp", "vactive", "vfp", "vsync", "vbp")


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


def selectors(source: Source) -> dict[tuple[str, str], str]:
    """The last value of each group and mode, by its section and its key"""
    section, values = "all", {}
    for _, line in source.matches(re.compile(rf"{SELECTOR.pattern}|^\[([^\]]+)\]$")):
        if line[3]:
            section = line[3]
        else:
            values[section, line[1].removesuffix(":0")] = line[2].lower()
    return values


def why_unused(selected: dict[tuple[str, str], str], section: str, key: str) -> str:
    """Empty if the timings of this key are selected, or if the input does not say."""
    if key == "hdmi_timings" and selected.get(("all", "dpi_mode")) in CUSTOM["mode"]:
        return ""  # Older firmware takes these for DPI too.
    for word, custom in CUSTOM.items():
        name = key.replace("timings", word).removesuffix(":0")
        value = selected.get((section, name)) or selected.get(("all", name))
        if value and value not in custom:
            return f"{key} counts only with {name}={custom[0]}, and here that is {value}"
    return ""


def read(source: Source) -> Iterator[Found]:
    section, selected = "all", selectors(source)
    last: dict[tuple[str, str], Found] = {}
    overlays: list[tuple[int, str, dict[str, str]]] = []
    values: dict[str, str] | None = None
    founds = []
    for at, setting in source.matches(SETTING):
        key, words = setting["key"], (setting["value"] or "").replace(" ", "").split(",")
        if not key:
            section = setting["filter"]
        elif "timings" in key:
            source.take(at)
            found = source.found(at, partial(from_firmware, setting["value"]))
            if unused := why_unused(selected, section, key):
                # A panel on DPI then gets a mode of the firmware's, which is not in this input.
                if key == "dpi_timings":
                    found.problem = unused
                else:
                    found.passed_over = unused
            if (section, key) in last:
                last[section, key].passed_over = f"line {found.line} replaces it"
            last[section, key] = found
            founds.append((section, found))
        else:
            if key == "dtoverlay":
                values = {} if words[0] == OVERLAY else None
                overlays += [(at, section, values)] if values is not None else []
            if values is not None:
                source.take(at)
                values.update(word.partition("=")[::2] for word in words)
    for at, section, values in overlays:
        founds.append((section, source.found(at, partial(from_overlay, values))))
        founds[-1][1].faults += [DE_LOW] * is_set(values, "de-invert")
    for section, found in founds:
        if section == "none":
            found.passed_over = "it is under [none]"
        yield found
