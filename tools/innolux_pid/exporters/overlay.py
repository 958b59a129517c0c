# SPDX-License-Identifier: GPL-2.0-only
"""What the device tree forms share."""

import textwrap

from ..model import Model
from ..stacks import cannot_keep
from ..timing import Timing

WIDTH = 92
# A frequency in the middle of what the S350AJ1-LE1, S750DK1-K02 and S850DJJ-T03 take
PWM_HZ = 160
ADAPT = "/* ADAPT */"


def comment(paragraphs: list[str]) -> str:
    """Items, which begin with a dash, follow their paragraph without an empty line."""
    lines: list[str] = []
    for paragraph in paragraphs:
        item = paragraph.startswith("- ")
        if lines and not item:
            lines.append("")
        lines += textwrap.wrap(paragraph, WIDTH, subsequent_indent="  " if item else "",
                               break_on_hyphens=False)
    return "\n".join(["/*", *(f" * {line}".rstrip() for line in lines), " */"])


def indented(text: str) -> str:
    """By the depth of its braces. A line that continues a property goes one deeper."""
    lines, depth, continued = [], 0, False
    for line in map(str.strip, text.strip().splitlines()):
        depth -= line.startswith("}")
        lines.append("\t" * (depth + continued) + line if line else "")
        depth += line.endswith("{")
        code = line.partition("/*")[0].strip()
        continued = not code.endswith((";", "{")) if code else continued
    return "\n".join(lines)


def overlay(stack: str, model: Model, timing: Timing, remarks: list[str], body: str) -> str:
    waits = model.waits
    origin = ("These waits were given with --delays" if model.waits_given else
              "These waits are assumed, since our copy of the datasheet lacks them")
    head = comment([
        f"The Innolux {model.name} at {float(timing.refresh):.2f} Hz, for {stack}. Written by "
        "innolux-pid export, and never tried on a real panel.",
        "Fill in the lines marked ADAPT from your board's schematic. This compiles as an overlay. "
        "To include it in a board's tree instead, delete the /dts-v1/ and /plugin/ lines.",
        *remarks,
        f"{origin}: VCC on to signal {waits['vcc_to_signal']} ms, signal to light "
        f"{waits['signal_to_light']} ms, dark to signal off {waits['dark_to_signal_off']} ms, "
        f"signal off to VCC off {waits['signal_off_to_vcc_off']} ms, and VCC off "
        f"{waits['vcc_off']} ms. The backlight converter's own waits are from section 3.2.2.",
        "This stack CANNOT KEEP these rules of the panel:",
        *("- " + rule for rule in cannot_keep(stack, model))])
    return f"{head}\n\n/dts-v1/;\n/plugin/;\n\n{indented(body)}\n"


def delays_property(model: Model) -> str:
    """A line of its own, if the waits are given. The drivers take no wait of zero from a tree."""
    cells = " ".join(str(max(ms, 1)) for ms in model.waits.values())
    return f"\ninnolux,delays-ms = <{cells}>;" * model.waits_given


def straps(model: Model) -> str:
    if model.link == "LVDS":
        return "The mapping is VESA, so leave SELLVDS open or tie it high."
    return "If the panel has an LD_EN pin, tie it low: PWM may not dim under local dimming."


def timing_node(name: str, timing: Timing) -> str:
    return timing.node().replace("panel-timing", name).replace("};", "de-active = <1>;\n};")


def regulator(name: str, volts: int, pin: int, off_ms: int = 0) -> str:
    off_time = f"\noff-on-delay-us = <{1000 * off_ms}>;" * bool(off_ms)
    return f"""
        panel_{name}: regulator-panel-{name} {{
            compatible = "regulator-fixed";
            regulator-name = "panel-{name}";
            regulator-min-microvolt = <{volts}000000>;
            regulator-max-microvolt = <{volts}000000>;
            gpio = <&gpio0 {pin} 0>; {ADAPT}
            enable-active-high;{off_time}
        }};
    """.strip()


def supplies_and_backlight(model: Model) -> str:
    """For a stack that takes any regulator and any backlight device. Those are ours."""
    assert model.converter
    own_supply = model.converter.own_supply
    nodes = [regulator("vcc", 12, 0, model.waits["vcc_off"]), f"""panel_supply: panel-supply {{
        compatible = "{model.supply_compatible}";
        vin-supply = <&panel_vcc>;{delays_property(model)}
    }};"""]
    if own_supply:
        nodes.append(regulator("vbl", 24, 1))
    # The one converter that runs from VCC is also the one without an ERR pin.
    fault = f"fault-gpios = <&gpio0 3 0>; {ADAPT}\n" if own_supply else ""
    return "\n\n".join([*nodes, f"""panel_backlight: panel-backlight {{
        compatible = "{model.backlight_compatible}";
        power-supply = <&panel_{"vbl" if own_supply else "supply"}>;
        enable-gpios = <&gpio0 2 0>; {ADAPT}
        {fault}pwms = <&pwm0 0 {10**9 // PWM_HZ} 0>; /* ADAPT, but keep the period */
    }};"""])


def enabled(*labels: str) -> str:
    return "\n\n".join(f'&{label} {{\nstatus = "okay";\n}};' for label in labels)


def modules_remark(model: Model) -> str:
    assert model.converter
    return ("The supply needs the module panel-innolux-pid, and keeps the waits of VCC. The "
            "backlight needs innolux-pid-backlight. It lights "
            f"{model.converter.start_ms} ms after it is enabled, so the enable delay is that much "
            "shorter than the wait from signal to light.")
