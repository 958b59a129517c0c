# SPDX-License-Identifier: GPL-2.0-only
"""Refusing the lines that look like a timing, but that no reader has understood."""

import re
from collections.abc import Iterator

from .base import Found, Source

INSTEAD = "give the mode from /sys/kernel/debug/dri/0/state or modetest instead"
# Vendors' forms that are not read, each recognised by the name of a property or a key
VENDORS = {
    "Allwinner's": r"lcd_(?:dclk_freq|[hv]t|[hv]bp|[hv]spw)",
    "Qualcomm's": r"qcom,mdss-\w+-[hv]-(?:front|back)-porch",
    "NVIDIA's": r"nvidia,[hv]-(?:front|back)-porch",
    "U-Boot's": r"pclk(?:_khz)?:\d+",
    "the Raspberry Pi's CVT": r"(?:hdmi|dpi)_cvt",
}
NAMED = re.compile(
    r"(?<![a-z])(?:[hv][-_ ]?(?:sync[-_ ]?(?:start|end|len|width)|total|active|display|fp|bp"
    r"|(?:front|back)(?:[-_ ]?porch)?)|(?:left|right|upper|lower)_margin|pixclock)\W{1,6}\d"
    r"|(?<![\w-])(?:timings|geometry|[HV]:)(?:\s+\d+){3}|\bDRM_MODE\s*\("
    r"|\bfbset\b.*\s(?:-t|--timings)\s|\b(?:hdmi|dpi)_timings\s*=|\bdtoverlay\s*=.*\bdpi\b"
    r"|\b\d+/\d+/\d+/\d+/[-+?]|\b[HV]front +\d"
    r"|\b[hv]: +(?:width|height) |\b(?:basic_setting|lcd_timing)\b", re.I)
# A width and a height, each followed by at least three more numbers
NUMBERS = re.compile(r"(?<![\w.:-])(\d{3,4})(?:[ \t,/;|]+\d{1,4}){3,5}(?:/[-+?])?[ \t,/;|]+"
                     r"(\d{3,4})(?:[ \t,/;|]+\d{1,4}){3}(?!\w)")


def vendor_refusal(text: str) -> str | None:
    for vendor, pattern in VENDORS.items():
        if re.search(rf"(?<![\w-])(?:{pattern})(?![\w-])", text):
            return f"{vendor} form of a timing is not read; {INSTEAD}"
    return None


def read(source: Source) -> Iterator[Found]:
    for at, line in source.matches(re.compile(r"^.*\d.*")):
        if why := vendor_refusal(line[0]):
            yield source.refusal(at, why)
        elif NAMED.search(line[0]) or NUMBERS.search(line[0]):
            yield source.refusal(at, f"this looks like a timing, but is in no form that is known, "
                                 f"or is cut short; {INSTEAD}")
