# SPDX-License-Identifier: GPL-2.0-only
"""Helpers that the device tree exporters share."""

import re
import textwrap

from .. import description
from ..description import BACKLIGHT, SUPPLY, Properties, Values
from ..figures import off_on_delay_us
from ..model import Converter, Model
from ..stacks import cannot_keep
from ..text import BadInput
from ..timing import Timing

WIDTH = 92
ADAPT = "/* ADAPT */"


def comment(paragraphs: list[str]) -> str:
    """A block comment. A paragraph that begins with "- " has no empty line before it."""
    lines: list[str] = []
    for paragraph in paragraphs:
        item = paragraph.startswith("- ")
        if lines and not item:
            lines.append("")
        lines += textwrap.wrap(paragraph, WIDTH, subsequent_indent="  " if item else "",
                               break_on_hyphens=False)
    return "\n".join(["/*", *(f" * {line}".rstrip() for line in lines), " */"])


def indented(text: str) -> str:
    """Indent each line by its depth in braces. A continuation line goes one level deeper."""
    lines, depth, continued = [], 0, False
    for line in map(str.strip, text.strip().splitlines()):
        depth -= line.startswith("}")
        lines.append("\t" * (depth + continued) + line if line else "")
        depth += line.endswith("{")
        code = line.partition("/*")[0].strip()
        continued = not code.endswith((";", "{")) if code else continued
    return "\n".join(lines)


def title(model: Model) -> str:
    return f"{model.vendor.capitalize()} {model.name}"


def identifier(model: Model) -> str:
    """The model's name in a form that is valid as a label or a node name"""
    name = f"{model.vendor}_{model.name if model.described else model.name[:4]}"
    return re.sub(r"\W|^(?=\d)", "_", name.lower())


def converter_of(model: Model) -> Converter:
    if not model.converter:
        raise BadInput(f"the {model.name} has no backlight converter, so there is nothing to light")
    return model.converter


def converter_source(model: Model) -> str:
    return "the model file" if model.described else "section 3.2.2 of the datasheet"


def property_lines(properties: Properties) -> str:
    def line(name: str, values: Values) -> str:
        if not values:
            return f"{name};"
        if isinstance(values[0], str):
            return f"{name} = " + ", ".join(f'"{value}"' for value in values) + ";"
        cells = (f"({value})" if int(value) < 0 else str(value) for value in values)
        return f"{name} = <{' '.join(cells)}>;"
    return "\n".join(line(*each) for each in properties.items())


def figures(model: Model, kind: str) -> str:
    """The compatible and the properties with which a node describes the model"""
    names = [description.compatible(model, kind), description.fallback(kind)]
    return property_lines({"compatible": names, **description.of_node(model, kind)})


def identity(model: Model, kind: str) -> str:
    """The properties that tell one of our drivers which model its node is for"""
    if model.described:
        return figures(model, kind)
    return (f'compatible = "{description.compatible(model, kind)}";'
            + delays_property(model) * (kind == SUPPLY))


def overlay(stack: str, model: Model, timing: Timing, remarks: list[str], body: str) -> str:
    waits = model.waits
    origin = ("These waits were given to the tool" if model.described else
              "These waits were given with --delays" if model.waits_given else
              "These waits are assumed, since our copy of the datasheet lacks them")
    head = comment([
        f"The {title(model)} at {float(timing.refresh):.2f} Hz, for {stack}. Written by "
        "innolux-pid export, and never tried on a real panel.",
        "Fill in the lines marked ADAPT from your board's schematic. This compiles as an overlay. "
        "To include it in a board's tree instead, delete the /dts-v1/ and /plugin/ lines.",
        *remarks,
        f"{origin}: VCC on to signal {waits['vcc_to_signal']} ms, signal to light "
        f"{waits['signal_to_light']} ms, dark to signal off {waits['dark_to_signal_off']} ms, "
        f"signal off to VCC off {waits['signal_off_to_vcc_off']} ms, and VCC off "
        f"{waits['vcc_off']} ms. The backlight converter's own waits are from "
        f"{converter_source(model)}.",
        "This stack CANNOT KEEP these rules of the panel:",
        *("- " + rule for rule in cannot_keep(stack, model))])
    return f"{head}\n\n/dts-v1/;\n/plugin/;\n\n{indented(body)}\n"


def delays_property(model: Model) -> str:
    """The line for innolux,delays-ms, or "" if the user gave no waits.

    A wait of 0 becomes 1, because the drivers refuse 0 in a device tree.
    """
    cells = " ".join(str(max(ms, 1)) for ms in model.waits.values())
    return f"\ninnolux,delays-ms = <{cells}>;" * model.waits_given


def eight_bit_mapping(model: Model) -> str:
    """The model's first 8-bit mapping, as "vesa" or "jeida". Vendors' stacks send 8 bits."""
    for mapping in model.mappings:
        if description.depth_of(mapping) == 8:
            return mapping.partition("-")[0]
    raise BadInput(f"the {model.name} takes only 10 bits a colour, and this form is for 8")


def straps(model: Model, mapping: str = "") -> str:
    """Advice on strapping SELLVDS or LD_EN. `mapping` defaults to what an open SELLVDS selects."""
    if model.link == "LVDS":
        when_open = model.mappings[0].partition("-")[0]
        mapping = mapping or when_open
        level = f"{'leave SELLVDS open or tie it' if mapping == when_open else 'tie SELLVDS'} " + (
            "high" if mapping == "vesa" else "low")
        return f"The mapping is {mapping.upper()}{f', so {level}' * model.has_pin('SELLVDS')}."
    return "If the panel has an LD_EN pin, tie it low: PWM may not dim under local dimming."


def timing_node(name: str, timing: Timing) -> str:
    return timing.node().replace("panel-timing", name).replace("};", "de-active = <1>;\n};")


def regulator(model: Model, name: str, pin: int, off_ms: int = 0) -> str:
    microvolts = model.typical_microvolts[name.upper()]
    off_time = f"\noff-on-delay-us = <{off_on_delay_us(off_ms)}>;" * bool(off_ms)
    return f"""
        panel_{name}: regulator-panel-{name} {{
            compatible = "regulator-fixed";
            regulator-name = "panel-{name}";
            regulator-min-microvolt = <{microvolts}>;
            regulator-max-microvolt = <{microvolts}>;
            gpio = <&gpio0 {pin} 0>; {ADAPT}
            enable-active-high;{off_time}
        }};
    """.strip()


def supplies_and_backlight(model: Model) -> str:
    """Nodes for our supply and backlight drivers, for a stack that accepts any such devices"""
    converter = converter_of(model)
    own_supply = converter.own_supply
    nodes = [regulator(model, "vcc", 0, model.waits["vcc_off"]), f"""panel_supply: panel-supply {{
        {identity(model, SUPPLY)}
        vin-supply = <&panel_vcc>;
    }};"""]
    if own_supply:
        nodes.append(regulator(model, "vbl", 1))
    fault = f"fault-gpios = <&gpio0 3 0>; {ADAPT}\n" * model.has_pin("ERR")
    return "\n\n".join([*nodes, f"""panel_backlight: panel-backlight {{
        {identity(model, BACKLIGHT)}
        power-supply = <&panel_{"vbl" if own_supply else "supply"}>;
        enable-gpios = <&gpio0 2 0>; {ADAPT}
        {fault}pwms = <&pwm0 0 {10**9 // converter.pwm_hz} 0>; /* ADAPT, but keep the period */
    }};"""])


def with_status(status: str, *labels: str) -> str:
    return "\n\n".join(f'&{label} {{\nstatus = "{status}";\n}};' for label in labels)


def modules_remark(model: Model) -> str:
    return ("The supply needs the module panel-innolux-pid, and keeps the waits of VCC. The "
            "backlight needs innolux-pid-backlight. It lights "
            f"{converter_of(model).start_ms} ms after it is enabled, so the enable delay is that "
            "much shorter than the wait from signal to light.")
