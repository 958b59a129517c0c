# SPDX-License-Identifier: GPL-2.0-only
"""A model as the properties of dt-bindings/innolux,pid-panel.yaml, and their allowed ranges."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .figures import MAX_WAIT_MS, Model, Table

# The kinds of node
PANEL, BACKLIGHT, SUPPLY = KINDS = ("panel", "backlight", "supply")

LVDS_LINKS, VBYONE_LANES = "innolux,lvds-links", "innolux,vbyone-lanes"
BITS, MAPPINGS = "innolux,bits-per-color", "innolux,data-mappings"
POSITIVE_SYNCS, VISIBLE, PINS = "innolux,positive-syncs", "innolux,visible-area", "innolux,pins"
DELAYS, AMBIENT = "innolux,delays-ms", "innolux,ambient-millicelsius"
MAX_VOLTS = {"VCC": "innolux,vcc-max-microvolt", "VBL": "innolux,vbl-max-microvolt"}
PWM_RANGE, DUTY_RANGE = "innolux,pwm-range-hz", "innolux,duty-range-percent"
CONVERTER_DELAYS, LED_LIFE = "innolux,converter-delays-ms", "innolux,led-life-hours"
HTOTAL, VTOTAL = "innolux,htotal-range", "innolux,vtotal-range"
FRAME_RANGE, LINE_RANGE = "innolux,frame-range-hz", "innolux,line-range-hz"
STEREO, TIMINGS = "innolux,stereo", "timing-tables"
NAMES = (LVDS_LINKS, VBYONE_LANES, BITS, MAPPINGS, POSITIVE_SYNCS, "width-mm", "height-mm", VISIBLE,
         PINS, DELAYS, AMBIENT, *MAX_VOLTS.values(), PWM_RANGE, DUTY_RANGE, CONVERTER_DELAYS,
         LED_LIFE)
GAPS = ("front-porch", "sync-len", "back-porch")


class Span(NamedTuple):
    low: int
    high: int


LANES = {"LVDS": (1, 2, 4), "V-by-One": (1, 2, 4, 8)}
DEPTHS = (8, 10)
FORMATS = ("jeida-24", "jeida-30", "vesa-24", "vesa-30")
PIN_NAMES = ("BLON", "VBL", "ERR", "SELLVDS", "LD_EN", "2D/3D", "SCL")
AMBIENT_KEYS = ("min_storage", "min_run", "min_start", "max_run")
MAX_TABLES, MAX_LABEL = 16, 31
MM, ACTIVE, TOTAL = Span(1, 10_000), Span(1, 8192), Span(1, 65535)
WAIT_MS, CELSIUS, VOLTS = Span(1, MAX_WAIT_MS), Span(-60, 125), Span(3, 60)
PWM_HZ, PERCENT, HOURS = Span(50, 50_000), Span(1, 100), Span(1, 500_000)
FRAME_HZ, LINE_HZ, CLOCK_HZ = Span(1, 500), Span(1000, 10**6), Span(10**6, 2 * 10**9)

# A boolean property has an empty list of values.
Values = Sequence[int | str]
Properties = dict[str, Values]


def fallback(kind: str) -> str:
    return f"innolux,pid-{kind}"


def compatible(model: Model, kind: str) -> str:
    return model.compatible + f"-{kind}" * (kind != PANEL)


def depth_of(mapping: str) -> int:
    return int(mapping[-2:]) // 3


def mapping_fault(model: Model) -> str | None:
    if depth_of(model.mappings[0]) != model.bits:
        return f"the first is the default, and must have the panel's {3 * model.bits} bits"
    if max(map(depth_of, model.mappings)) > model.bits:
        return f"none may have more than the panel's {3 * model.bits} bits"
    if model.mappings[1:] and not model.has_pin("SELLVDS"):
        return "more than one needs the pin SELLVDS"
    return None


def pixel_clocks(model: Model, table: Table) -> Span:
    """The table's range of pixel clocks in Hz, rounded inwards to whole kHz as in a DRM mode.

    For a table that gives no clock, the range follows from its line rate.
    """
    if table.clock_hz:
        slowest, fastest = table.clock_hz.min, table.clock_hz.max
    else:
        assert table.line_hz
        slowest, fastest = table.line_hz.min * table.th.min, table.line_hz.max * table.th.max
    return Span(max(math.ceil(slowest * model.lanes / 1000) * 1000, CLOCK_HZ.low),
                min(fastest * model.lanes // 1000 * 1000, CLOCK_HZ.high))


def of_table(model: Model, table: Table) -> Properties:
    """The properties of a table's node.

    The maximum of a porch or sync is what the longest total leaves for it.
    """
    lanes, offer, clocks = model.lanes, table.offer, pixel_clocks(model, table)
    found: Properties = {"label": [table.name],
                         "clock-frequency": [clocks.low, offer.clock_khz * 1000, clocks.high]}
    for letter, axis, longest, least in (
            ("h", offer.h, table.th.max * lanes, [int(gap * lanes) for gap in table.h_min]),
            ("v", offer.v, table.tv.max, list(table.v_min))):
        found[letter + "active"] = [axis.active]
        for name, low, typical in zip(GAPS, least, axis[1:]):
            found[letter + name] = [low, typical, longest - axis.active - sum(least) + low]
    found[HTOTAL] = [table.th.min * lanes, table.th.max * lanes]
    found[VTOTAL] = [table.tv.min, table.tv.max]
    found[FRAME_RANGE] = [table.frame_hz.min, table.frame_hz.max]
    if table.line_hz:
        found[LINE_RANGE] = [table.line_hz.min, table.line_hz.max]
    if table.stereo:
        found[STEREO] = []
    return found


def of_picture(model: Model) -> Properties:
    found: Properties = {LVDS_LINKS if model.link == "LVDS" else VBYONE_LANES: [model.lanes],
                         BITS: [model.bits]}
    if model.mappings:
        found[MAPPINGS] = model.mappings
    if model.positive_syncs:
        found[POSITIVE_SYNCS] = []
    for name, mm in zip(("width-mm", "height-mm"), model.active_area_mm):
        found[name] = [round(mm)]
    if model.visible:
        found[VISIBLE] = model.visible
    return found


def of_node(model: Model, kind: str) -> Properties:
    """The properties for a node of this kind, except the timing tables"""
    found = of_picture(model) if kind == PANEL else {}
    pins = [pin for pin in PIN_NAMES[:3 if kind == BACKLIGHT else None] if model.has_pin(pin)]
    if pins and kind != SUPPLY:
        found[PINS] = pins
    if kind != BACKLIGHT:
        found[DELAYS] = [max(ms, 1) for ms in model.waits.values()]
    if kind == PANEL:
        found[AMBIENT] = list(model.ambient_millicelsius.values())
    for pin, microvolts in model.absolute_max_microvolts.items():
        if pin == "VCC" or kind != SUPPLY:
            found[MAX_VOLTS[pin]] = [microvolts]
    if (converter := model.converter) and kind != SUPPLY:
        found[PWM_RANGE], found[DUTY_RANGE] = converter.dimming_hz, converter.duty_percent
        found[CONVERTER_DELAYS] = [converter.tr1 + converter.tpwm, converter.ton,
                                   max(converter.toff, converter.ton1),
                                   max(converter.tr, converter.tf)]
        if converter.led_life_hours:
            found[LED_LIFE] = [converter.led_life_hours]
    return found


def differences(given: Model, wanted: Model, kind: str) -> Iterator[str]:
    """The properties in which two models differ, except the delays, which a board may choose"""
    ours, theirs = of_node(given, kind), of_node(wanted, kind)
    yield from (name for name in NAMES if name != DELAYS and ours.get(name) != theirs.get(name))
    if kind == PANEL and ([of_table(given, table) for table in given.tables]
                          != [of_table(wanted, table) for table in wanted.tables]):
        yield TIMINGS
