# SPDX-License-Identifier: GPL-2.0-only
"""The model of one of our nodes: by its compatible, or from its figures as the probe reads them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from .. import description as d
from ..description import BACKLIGHT, PANEL, SUPPLY, Span
from ..model import WAIT_KEYS, Converter, Model, Range, Table, all_models
from ..model_tables import breach
from ..text import BadInput
from ..timing import Axis, Timing
from ..toml_section import either
from .fdt import UNKNOWN, Node
from .timing_node import enabled, shown

PART = re.compile(r"[a-z0-9.+_-]{1,31}")


class WrongFigure(BadInput):
    """A property with which the driver's probe would fail"""

    def __init__(self, node: Node, name: str, text: str) -> None:
        super().__init__(f"{shown(node)}: {name}: {text}")
        self.name = name


def cells(node: Node, name: str, counts: Sequence[int], span: Span) -> list[int]:
    if name not in node.values:
        raise WrongFigure(node, name, "missing")
    values = node.cells(name)
    if UNKNOWN in values and span.low >= 0:
        raise BadInput(f"{shown(node)}: {name}: its value needs a macro that is missing")
    if len(node.values[name]) not in [4 * count for count in counts]:
        raise WrongFigure(node, name, f"must have {either(counts)} cell{'s' * (counts[-1] > 1)}")
    values = [value - 2**32 if value >= 2**31 and span.low < 0 else value for value in values]
    for value in values:
        if not span.low <= value <= span.high:
            raise WrongFigure(node, name, f"{value} given; it must be {span.low} to {span.high}")
    return values


def rising(node: Node, name: str, counts: Sequence[int], span: Span) -> list[int]:
    values = cells(node, name, counts, span)
    if values != sorted(values):
        raise WrongFigure(node, name, "no cell may be below the one before it")
    return values


def choice(node: Node, name: str, allowed: Sequence[int]) -> int:
    value, = cells(node, name, [1], Span(0, 2**32))
    if value not in allowed:
        raise WrongFigure(node, name, f"{value} given; it must be {either(allowed)}")
    return value


def words(node: Node, name: str, allowed: Sequence[str]) -> list[str]:
    given = node.strings(name)
    if not given or not {*given} <= {*allowed} or len({*given}) < len(given):
        raise WrongFigure(node, name, f"must list some of {', '.join(allowed)}, each once")
    return given


def with_identity(node: Node, kind: str) -> Model:
    first, suffix = node.strings("compatible")[0], f"-{kind}" * (kind != PANEL)
    vendor, _, part = first.partition(",")
    if (not part.endswith(suffix) or not PART.fullmatch(part.removesuffix(suffix))
            or first.startswith(d.fallback(""))):
        raise WrongFigure(node, "compatible", f'must start with "vendor,part{suffix}", in lower '
                          "case, with a part of up to 31 characters")
    return Model(part.removesuffix(suffix).upper(), vendor, described=True)


def with_max_volts(node: Node, model: Model, pin: str) -> Model:
    microvolts, = cells(node, d.MAX_VOLTS[pin], [1], Span(*(volts * 10**6 for volts in d.VOLTS)))
    return replace(model, absolute_max_microvolts=model.absolute_max_microvolts | {pin: microvolts})


def with_link(node: Node, model: Model) -> Model:
    if (d.LVDS_LINKS in node.values) == (d.VBYONE_LANES in node.values):
        raise WrongFigure(node, d.LVDS_LINKS, f"give either this or {d.VBYONE_LANES}")
    link, name = (("LVDS", d.LVDS_LINKS) if d.LVDS_LINKS in node.values
                  else ("V-by-One", d.VBYONE_LANES))
    model = replace(model, link=link, lanes=choice(node, name, d.LANES[link]),
                    bits=choice(node, d.BITS, d.DEPTHS),
                    mappings=words(node, d.MAPPINGS, d.FORMATS) if link == "LVDS" else [],
                    positive_syncs=d.POSITIVE_SYNCS if d.POSITIVE_SYNCS in node.values else None)
    if link != "LVDS" and d.MAPPINGS in node.values:
        raise WrongFigure(node, d.MAPPINGS, "not allowed for V-by-One")
    if link != "LVDS" and model.has_pin("SELLVDS"):
        raise WrongFigure(node, d.PINS, "SELLVDS needs LVDS")
    if model.mappings and (fault := d.mapping_fault(model)):
        raise WrongFigure(node, d.MAPPINGS, fault)
    return model


def read_converter(node: Node, own_supply: bool) -> Converter:
    dimming_hz = rising(node, d.PWM_RANGE, [2], d.PWM_HZ)
    duty = rising(node, d.DUTY_RANGE, [2], d.PERCENT)
    if duty[0] == duty[1]:
        raise WrongFigure(node, d.DUTY_RANGE, "the minimum and the maximum must differ")
    to_pwm, ton, toff, edge = cells(node, d.CONVERTER_DELAYS, [4], d.WAIT_MS)
    hours = cells(node, d.LED_LIFE, [1], d.HOURS)[0] if d.LED_LIFE in node.values else None
    return Converter(own_supply, dimming_hz, duty, 0, to_pwm, ton, toff, toff, edge, edge, hours)


def with_pins(node: Node, model: Model, kind: str) -> Model:
    pins = words(node, d.PINS, d.PIN_NAMES) if d.PINS in node.values else []
    if "BLON" not in pins and (kind == BACKLIGHT or "VBL" in pins or "ERR" in pins):
        raise WrongFigure(node, d.PINS, "must have BLON, for the converter")
    return replace(model, pins=[pin for pin in pins if pin not in ("BLON", "VBL", "SCL")],
                   i2c="SCL" in pins,
                   converter=read_converter(node, "VBL" in pins) if "BLON" in pins else None)


def with_waits(node: Node, model: Model) -> Model:
    return model.with_waits(cells(node, d.DELAYS, [len(WAIT_KEYS)], d.WAIT_MS))


def read_range(node: Node, name: str, span: Span, typical: Fraction | int, per: int = 1) -> Range:
    low, high = rising(node, name, [2], span)
    if low % per or high % per:
        raise WrongFigure(node, name, f"both must divide among the {per} lanes or links")
    return Range(low // per, round(min(max(typical, low), high)) // per, high // per)


def read_axis(node: Node, letter: str) -> tuple[Axis, list[int]]:
    """The typical lengths, and the minimum porches and sync"""
    active, = cells(node, letter + "active", [1], d.ACTIVE)
    gaps = [rising(node, letter + name, [1, 3], Span(0, d.TOTAL.high)) for name in d.GAPS]
    return Axis(active, *(gap[len(gap) // 2] for gap in gaps)), [gap[0] for gap in gaps]


def read_table(node: Node, model: Model) -> Table:
    label, lanes = "".join(node.strings("label")[:1]), model.lanes
    if not 0 < len(node.values.get("label", b"").partition(b"\0")[0]) <= d.MAX_LABEL or not label:
        raise WrongFigure(node, "label", f"must be a name of 1 to {d.MAX_LABEL} bytes")
    clocks = rising(node, "clock-frequency", [1, 3], d.CLOCK_HZ)
    (h, h_min), (v, v_min) = read_axis(node, "h"), read_axis(node, "v")
    if h.active % lanes:
        raise WrongFigure(node, "hactive", f"must divide among the {lanes} lanes or links")
    offer = Timing(clocks[len(clocks) // 2], h, v)
    table = Table(
        label, "-", read_range(node, d.FRAME_RANGE, d.FRAME_HZ, offer.refresh),
        # The driver compares whole kHz.
        Range(*(hz // 1000 * 1000 // lanes for hz in (clocks[0], offer.clock_hz, clocks[-1]))),
        read_range(node, d.LINE_RANGE, d.LINE_HZ, offer.refresh * v.total)
        if d.LINE_RANGE in node.values else None,
        h.active // lanes, read_range(node, d.HTOTAL, d.TOTAL, h.total, lanes),
        v.active, read_range(node, d.VTOTAL, d.TOTAL, v.total),
        tuple(Fraction(pixels, lanes) for pixels in h_min), tuple(v_min),
        d.STEREO in node.values, offer, None)
    if model.visible and (model.visible[0] > h.active or model.visible[1] > v.active):
        raise WrongFigure(node, d.VISIBLE, "the visible area is larger than this raster")
    why = (f"a total that does not divide among the {lanes} lanes or links" if h.total % lanes
           else breach(model, table, offer))
    if why:
        raise WrongFigure(node, d.TIMINGS, f"the typical values give {why}")
    return table


def with_tables(panel: Node, model: Model) -> Model:
    """Add the panel's timing tables to the model, with the preferred table first."""
    timings = panel.children.get(d.TIMINGS)
    if not timings or not 1 <= len(timings.children) <= d.MAX_TABLES:
        raise WrongFigure(panel, d.TIMINGS, f"must have 1 to {d.MAX_TABLES} tables")
    nodes = list(timings.children.values())
    native = timings.first_target("native-mode") if timings.cell("native-mode") else nodes[0]
    if native not in nodes or nodes[1:] and not timings.cells("native-mode"):
        raise WrongFigure(timings, "native-mode", "must name the preferred table")

    tables: list[Table] = []
    for node in sorted(nodes, key=lambda node: node is not native):
        table = read_table(node, model)
        if any(other.name == table.name for other in tables):
            raise WrongFigure(node, "label", "another table has the same")
        tables.append(table)
    if tables[0].stereo:
        raise WrongFigure(timings, "native-mode", "the preferred table must not be for 3D")
    if model.has_pin("2D/3D") != any(table.stereo for table in tables):
        raise WrongFigure(panel, d.STEREO, "a table has this if there is a pin 2D/3D, and only "
                          "then")
    return replace(model, tables=tables)


def with_size(node: Node, model: Model) -> Model:
    return replace(
        model,
        active_area_mm=[cells(node, name, [1], d.MM)[0] for name in ("width-mm", "height-mm")],
        visible=cells(node, d.VISIBLE, [2], d.ACTIVE) if d.VISIBLE in node.values else None)


def with_ambient(node: Node, model: Model) -> Model:
    ambient = rising(node, d.AMBIENT, [4], Span(*(1000 * each for each in d.CELSIUS)))
    if ambient[2] == ambient[3]:
        raise WrongFigure(node, d.AMBIENT, "the last must be above the third")
    return replace(model, ambient_millicelsius=dict(zip(d.AMBIENT_KEYS, ambient)))


def read(node: Node, kind: str) -> Model:
    """Read the properties in the order of extras/panel/description.c, to report the same error."""
    model = with_max_volts(node, with_identity(node, kind), "VCC")
    if kind == SUPPLY:
        return with_waits(node, model)
    model = with_pins(node, model, kind)
    if model.has_pin("VBL"):
        model = with_max_volts(node, model, "VBL")
    if kind == PANEL:
        for step in (with_waits, with_ambient, with_link, with_size, with_tables):
            model = step(node, model)
    return model


def has_figures(node: Node, kind: str) -> bool:
    return d.fallback(kind) in node.strings("compatible")


def known(node: Node, kind: str) -> Model | None:
    given = node.strings("compatible")
    return next((model for model in all_models() if d.compatible(model, kind) in given), None)


def model_of(node: Node | None, kind: str = PANEL) -> Model | None:
    """The model of a known compatible, or else from the node's figures if those are valid"""
    if not node or b"innolux," not in node.values.get("compatible", b""):
        return None
    try:
        return known(node, kind) or (read(node, kind) if has_figures(node, kind) else None)
    except WrongFigure:
        return None


def refuse_wrong(root: Node) -> None:
    """Raise WrongFigure if one of our nodes has invalid figures.

    Disabled nodes count only if none is enabled, as in a .dtsi.
    """
    nodes = [(node, kind) for node in root.walk() for kind in d.KINDS
             if b"innolux," in node.values.get("compatible", b"")
             and (known(node, kind) or has_figures(node, kind))]
    for node, kind in [each for each in nodes if enabled(each[0])] or nodes:
        if not known(node, kind):
            read(node, kind)
