# SPDX-License-Identifier: GPL-2.0-only
"""Reading a model file. docs/adding-a-panel.md has the format."""

import re
import tomllib
from dataclasses import replace
from decimal import Decimal

from . import description as limits
from .figures import WAIT_KEYS, Converter, Model
from .model_tables import link_clocks, read_tables
from .text import BadInput, clean, decode, number, read_bytes
from .toml_section import Figure, Section

FORMAT = 1
MAX_SIZE = 2**20
KEYS = ("format", "vendor", "name", "link", "lanes", "bits", "active_area_mm", "visible", "pins",
        "i2c", "mappings", "positive_syncs", "colours", "ambient_celsius", "typical_volts",
        "absolute_max_volts", "waits", "converter", "table")
CONVERTER_WAITS = ("tr1", "tpwm", "ton", "ton1", "toff", "tr", "tf")
PINS = ("ERR", "SELLVDS", "LD_EN", "2D/3D")
VENDOR = re.compile(r"[a-z0-9-]+")
# The binding also allows a dot, but BusyBox's modprobe then finds no module for the node.
PART = re.compile(r"(?!pid-|.*-(?:supply|backlight)$)[a-z0-9][a-z0-9+_-]{0,30}")
MS = Figure("ms", *limits.WAIT_MS)
VOLTS = Figure("volts", *limits.VOLTS, whole=False)
# Pixels that are this much wider than high, or the reverse, point to a mistake in the file.
MAX_PIXEL_ASPECT = 1.4


def read_names(top: Section) -> tuple[str, str]:
    vendor = top.text("vendor", 'the maker\'s prefix in device trees, such as "innolux"').lower()
    if not VENDOR.fullmatch(vendor):
        raise top.wrong("vendor", "the maker's prefix in device trees: letters, digits and -")
    name = top.text("name", "the part number")
    if not PART.fullmatch(name.lower()):
        raise top.wrong("name", "the part number: up to 31 letters, digits and +_-")
    return name.upper(), vendor


def read_converter(top: Section) -> Converter | None:
    if "converter" not in top:
        return None
    section = top.section("converter", ("own_supply", "dimming_hz", "duty_percent",
                                        *CONVERTER_WAITS, "led_life_hours"))
    converter = Converter(
        section.flag("own_supply", "true if it has a VBL pin, and false if it runs from VCC"),
        section.integers("dimming_hz", Figure("Hz", *limits.PWM_HZ), "minimum", "maximum"),
        section.integers("duty_percent", Figure("per cent", *limits.PERCENT), "minimum", "maximum"),
        *(int(section.number(key, MS)) for key in CONVERTER_WAITS))
    if "led_life_hours" in section:
        hours = section.number("led_life_hours", Figure("hours", *limits.HOURS))
        converter = replace(converter, led_life_hours=int(hours))
    for key, unit, (low, high) in (("dimming_hz", "Hz", converter.dimming_hz),
                                   ("duty_percent", "per cent", converter.duty_percent)):
        if low == high:
            raise section.wrong(key, f"a minimum and a maximum that differ, in {unit}")
    if converter.tr1 + converter.tpwm > MS.high:
        raise section.error("tpwm", f"with tr1 it may be at most {MS.high} ms")
    return converter


def read_volts(top: Section, converter: Converter | None) -> tuple[dict[str, int], dict[str, int]]:
    """The typical and the absolute maximum voltage of each supply pin, in microvolts"""
    pins = ["VCC", "VBL"] if converter and converter.own_supply else ["VCC"]
    sections = [top.section(key, ("VCC", "VBL")) for key in ("typical_volts", "absolute_max_volts")]
    for section in sections:
        if "VBL" in section and "VBL" not in pins:
            raise section.error("VBL", "only a [converter] with own_supply = true has this pin")
    typical, highest = ({pin: int(section.number(pin, VOLTS) * 10**6) for pin in pins}
                        for section in sections)
    for pin in pins:
        if highest[pin] < typical[pin]:
            raise sections[1].wrong(pin, f"at least the typical {typical[pin] / 10**6:g} volts")
    return typical, highest


def read_ambient(top: Section) -> dict[str, int]:
    keys = limits.AMBIENT_KEYS
    section = top.section("ambient_celsius", keys)
    figure = Figure("degrees Celsius", *limits.CELSIUS, whole=False)
    ambient = {key: int(section.number(key, figure) * 1000) for key in keys}
    for lower, key in zip(keys, keys[1:]):
        if ambient[key] < ambient[lower] + (key == "max_run"):
            raise section.wrong(key, f"{'more than' if key == 'max_run' else 'at least'} {lower}, "
                                f"which is {ambient[lower] / 1000:g} degrees Celsius")
    return ambient


def read_colours(top: Section) -> list[list[float]]:
    points = top.data.get("colours", [])
    wanted = "[x, y] of red, green, blue and white, each from 0 to 0.999"
    if not isinstance(points, list) or len(points) not in (0, 4) or not all(
            isinstance(point, list) and len(point) == 2 for point in points):
        raise top.wrong("colours", wanted)
    figure = Figure("", 0, Decimal("0.999"), whole=False)
    return [[float(top.checked("colours", value, figure, wanted)) for value in point]
            for point in points]


def read_positive_syncs(top: Section) -> str | None:
    """The source to cite for requiring positive syncs, or None if the panel does not need them"""
    if isinstance(top.data.get("positive_syncs"), str):
        return top.text("positive_syncs", "the section that asks for them")
    return "datasheet" if "positive_syncs" in top and top.flag("positive_syncs") else None


def check_pins(top: Section, model: Model) -> None:
    if model.has_pin("ERR") and not model.converter:
        raise top.error("pins", "ERR is a pin of the converter, and there is no [converter]")
    if model.has_pin("SELLVDS") and model.link != "LVDS":
        raise top.error("pins", "SELLVDS needs LVDS")
    if model.has_pin("2D/3D") != any(table.stereo for table in model.tables):
        raise top.error("pins", "a panel has 2D/3D if a table has stereo = true, and only then")


def check_size(top: Section, model: Model) -> None:
    """Catch a wrong resolution or size, which shows as pixels that are not square."""
    rasters = [[table.thd * model.lanes, table.tvd] for table in model.tables]
    for table, (width, height) in zip(model.tables, rasters):
        if model.visible and (model.visible[0] > width or model.visible[1] > height):
            raise top.wrong("visible", f"[pixels, lines] within the {width}x{height} of the table "
                            f'"{table.name}"')
    wide, high = model.active_area_mm
    shown = [model.visible] if model.visible else rasters
    if not any(1 / MAX_PIXEL_ASPECT < wide / width * height / high < MAX_PIXEL_ASPECT
               for width, height in shown):
        width, height = shown[0]
        causes = ("visible is [pixels, lines]" if model.visible else
                  f"thd counts {link_clocks(model)}, and a panel that shows only a part of its "
                  "raster needs visible")
        raise top.error("active_area_mm", f"{number(wide)} x {number(high)} mm does not have the "
                        f"shape of {width}x{height} pixels. It is [width, height] along a line and "
                        f"across the lines, {causes}")


def read_model(top: Section, described: bool) -> Model:
    name, vendor = read_names(top)
    link = top.word("link", list(limits.LANES))
    lanes = top.choice("lanes", limits.LANES[link], "links" if link == "LVDS" else "lanes")
    bits = top.choice("bits", limits.DEPTHS, "bits a colour")
    area = top.numbers("active_area_mm", Figure("mm", 10, limits.MM.high, False), "width", "height")
    visible = (top.integers("visible", Figure("pixels", *limits.ACTIVE), "width", "height")
               if "visible" in top else None)
    if link != "LVDS" and "mappings" in top:
        raise top.error("mappings", "only LVDS has mappings")
    mappings = top.words("mappings", limits.FORMATS) if link == "LVDS" else []
    if link == "LVDS" and not mappings:
        raise top.wrong("mappings", 'at least one, such as ["vesa-24"]')

    ambient, converter = read_ambient(top), read_converter(top)
    typical, highest = read_volts(top, converter)
    waits, old_waits = (top.section(key, WAIT_KEYS) for key in ("waits", "waits_in_format_1"))
    model = Model(
        name, vendor, link, lanes, bits, list(map(float, area)), visible, read_positive_syncs(top),
        {key: int(waits.number(key, MS)) for key in WAIT_KEYS}, old_waits.data, converter,
        i2c="i2c" in top and top.flag("i2c"), pins=top.words("pins", PINS), mappings=mappings,
        colours=read_colours(top), typical_microvolts=typical,
        absolute_max_microvolts=highest, ambient_millicelsius=ambient, described=described,
        waits_given=described)
    model = replace(model, tables=read_tables(top, model))

    check_pins(top, model)
    if mappings and (fault := limits.mapping_fault(model)):
        raise top.error("mappings", fault)
    check_size(top, model)
    return model


def parse(text: str, described: bool = True) -> Model:
    """Parse a model file. Typographic minus signs and quotes from a datasheet are accepted."""
    lines = list(map(clean, text.split("\n")))
    try:
        data = tomllib.loads("\n".join([*lines, ""]), parse_float=Decimal)
    except (ValueError, ArithmeticError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        line = f": {lines[int(place[1]) - 1][:80]}" if place else ""
        raise BadInput(f"this is not TOML: {error}{line}\nA number has a decimal point and no "
                       "unit, and text needs quotes.") from error

    # Check the version first, since a later format may have other keys.
    version = data.get("format", FORMAT)
    if isinstance(version, int) and version > FORMAT:
        raise BadInput(f"format: this file has format {version}, and this version of the tool "
                       f"knows only {FORMAT}")
    top = Section(data, "", [*KEYS, *["waits_in_format_1"] * (not described)])
    top.choice("format", [FORMAT], "as the version of the file's format")
    return read_model(top, described)


def load(path: str) -> Model:
    data = read_bytes(path, MAX_SIZE)
    try:
        return parse(decode(data))
    except BadInput as error:
        raise BadInput(f"{path}: {error}") from error
