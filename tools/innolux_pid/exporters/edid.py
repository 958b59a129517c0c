# SPDX-License-Identifier: GPL-2.0-only
"""An EDID, for the host of a converter board.

The preferred timing is in the base block, and all timings are in a DisplayID extension. The
extension also has HDMI's data blocks, without which a host stays below 165 MHz. Their usual place
is a CTA extension, but CTA requires 640x480 as well, which is illegal on every panel here.
"""

import math
import re
import struct
from dataclasses import replace

from ..model import Model
from ..readers.edid import BLOCK, DISPLAYID, HEADER
from ..text import BadInput
from ..timing import Axis, Timing
from ..validation import validate

CLOCK_STEP_HZ = 10_000
# The largest front porches that the base block can hold
MAX_H_FRONT, MAX_V_FRONT = 1023, 63
# Faster links need scrambling, which the HDMI Forum's data block announces.
HDMI_1_MAX_HZ = 340 * 10**6
# This EDID is not Innolux's, so it has the vendor code of the EDIDs that Linux has shipped.
VENDOR = "LNX"
MAX_NAME = 13
# The number of timings that one DisplayID extension block has room for
MAX_TIMINGS = 4
YEAR = 2020  # EDID requires a year; this is not the panel's year of manufacture.
GAMMA = 2.2  # assumed


def with_checksum(data: bytes, size: int) -> bytes:
    data = data.ljust(size - 1, b"\0")
    return data + bytes([-sum(data) % 256])


def shortened(axis: Axis, max_front: int) -> Axis:
    """What the front porch cannot hold goes to the back porch."""
    excess = max(axis.front - max_front, 0)
    return axis._replace(front=axis.front - excess, back=axis.back + excess)


def detailed(model: Model, timing: Timing) -> bytes:
    h, v = timing.h, timing.v

    def pair(first: int, second: int) -> list[int]:
        return [first & 0xff, second & 0xff, first >> 8 << 4 | second >> 8]

    separate_positive_syncs = 0x1e
    return struct.pack("<H", timing.clock_hz // CLOCK_STEP_HZ) + bytes([
        *pair(h.active, h.total - h.active), *pair(v.active, v.total - v.active),
        h.front & 0xff, h.sync & 0xff, (v.front & 15) << 4 | v.sync & 15,
        h.front >> 8 << 6 | h.sync >> 8 << 4 | v.front >> 4 << 2 | v.sync >> 4,
        *pair(*model.size_mm(timing)), 0, 0, separate_positive_syncs])


def descriptor(tag: int, data: bytes) -> bytes:
    return bytes([0, 0, 0, tag, 0]) + data.ljust(13, b" ")


def range_limits(timings: list[Timing]) -> bytes:
    """The range limits descriptor. A host derives no timing from it, since GTF is not announced."""
    frame_hz = [timing.refresh for timing in timings]
    line_khz = [timing.clock_khz / timing.h.total for timing in timings]
    return descriptor(0xfd, bytes([
        math.floor(min(frame_hz)), math.ceil(max(frame_hz)),
        math.floor(min(line_khz)), math.ceil(max(line_khz)),
        math.ceil(max(timing.clock_hz for timing in timings) / 10**7), 0]) + b"\n")


def chromaticity(model: Model) -> bytes:
    """All zeros where the datasheet has no colours"""
    values = [round(value * 1024) for point in model.colours for value in point] or [0] * 8
    low_bits = sum((value & 3) << 14 - 2 * at for at, value in enumerate(values))
    return struct.pack(">H", low_bits) + bytes(value >> 2 for value in values)


def product_code(model: Model) -> int:
    """The first digits of a part number are the panel's size."""
    digits = re.search("[0-9]{1,4}", model.name)
    return int(digits[0]) if digits else 0


def base_block(model: Model, timings: list[Timing]) -> bytes:
    vendor = sum(ord(letter) - 64 << 10 - 5 * at for at, letter in enumerate(VENDOR))
    version, digital, rgb_with_preferred_timing, unused_timing = b"\1\3", 0x80, 0x0a, b"\1\1"
    return with_checksum(b"".join([
        HEADER, struct.pack(">H", vendor), struct.pack("<HI", product_code(model), 0),
        bytes([0, YEAR - 1990]), version,
        bytes([digital, *(round(mm / 10) for mm in model.size_mm(timings[0])),
               round(GAMMA * 100) - 100, rgb_with_preferred_timing]),
        chromaticity(model), bytes(3), unused_timing * 8,
        detailed(model, timings[0]), range_limits(timings),
        descriptor(0xfc, f"{model.name}\n".encode()[:MAX_NAME]), descriptor(0x10, bytes(13)),
        b"\1"]), BLOCK)


def displayid_timing(timing: Timing, preferred: bool) -> bytes:
    """DisplayID stores each value minus 1. The top bit of a front porch makes the sync positive."""
    undefined_aspect = 8
    data = (timing.clock_hz // CLOCK_STEP_HZ - 1).to_bytes(3, "little")
    data += bytes([preferred << 7 | undefined_aspect])
    for axis in (timing.h, timing.v):
        data += struct.pack("<4H", axis.active - 1, axis.total - axis.active - 1,
                            axis.front - 1 | 0x8000, axis.sync - 1)
    return data


def hdmi_blocks(clock_hz: int) -> bytes:
    """HDMI's vendor-specific data blocks.

    Each has its length, an IEEE OUI, and the highest TMDS clock in steps of 5 MHz.
    """
    def steps(hz: int) -> int:
        return math.ceil(hz / (5 * 10**6))

    blocks = bytes([0x67, 0x03, 0x0c, 0x00, 0x10, 0x00, 0, steps(min(clock_hz, HDMI_1_MAX_HZ))])
    if clock_hz > HDMI_1_MAX_HZ:
        has_scdc = 0x80
        blocks += bytes([0x67, 0xd8, 0x5d, 0xc4, 1, steps(clock_hz), has_scdc, 0])
    return blocks


def displayid_block(model: Model, timings: list[Timing]) -> bytes:
    def block(tag: int, revision: int, data: bytes) -> bytes:
        return bytes([tag, revision, len(data)]) + data

    product = struct.pack("<3sHI3B", VENDOR.encode(), product_code(model), 0, 0,
                          YEAR - 2000, 0)
    payload = b"".join([
        block(0x00, 0, product),
        block(0x03, 1, b"".join(displayid_timing(each, each is timings[0]) for each in timings)),
        block(0x81, 0, hdmi_blocks(max(timing.clock_hz for timing in timings)))])
    version, translator = 0x13, 5
    section = bytes([version, len(payload), translator, 0]) + payload
    return with_checksum(bytes([DISPLAYID]) + with_checksum(section, len(section) + 1), BLOCK)


def storable(timings: list[Timing]) -> list[Timing]:
    """Shorten the front porches of the first timing, so that it fits the base block."""
    first, *others = timings
    return [replace(first, h=shortened(first.h, MAX_H_FRONT), v=shortened(first.v, MAX_V_FRONT)),
            *others]


def refuse_unfit(model: Model, timings: list[Timing]) -> None:
    first = timings[0]
    for what, value, most in (
            ("timings", len(timings), MAX_TIMINGS),
            ("MHz", math.ceil(first.clock_hz / 10**6), 655),
            ("mm", max(model.size_mm(first)), 2550),
            ("active pixels or lines", max(first.h.active, first.v.active), 4095),
            ("blank pixels or lines", max(sum(first.h[1:]), sum(first.v[1:])), 4095),
            ("pixels of sync", first.h.sync, 1023), ("lines of sync", first.v.sync, 63),
            ("frames a second", max(math.ceil(each.refresh) for each in timings), 255),
            ("kHz of lines", max(math.ceil(each.clock_khz / each.h.total) for each in timings),
             255)):
        if value > most:
            raise BadInput(f"this EDID holds at most {most} {what}, and the {model.name} needs "
                           f"{value}; another mode may fit, with --refresh, --lines or --clock")
    for timing in timings:
        stored = replace(timing, clock_hz=timing.clock_hz // CLOCK_STEP_HZ * CLOCK_STEP_HZ)
        if not validate(model, stored).legal:
            raise BadInput(f"{timing.name} is illegal once an EDID has rounded its clock and "
                           "shortened its front porch; try another --clock")


def edid(model: Model, timings: list[Timing]) -> bytes:
    """`timings` must come from storable()."""
    refuse_unfit(model, timings)
    return base_block(model, timings) + displayid_block(model, timings)
