# SPDX-License-Identifier: GPL-2.0-only
"""Device tree fragments for panels that are described in the tree, not built into the drivers."""

import re
from dataclasses import replace

from innolux_pid import model_file
from innolux_pid.description import BACKLIGHT, PANEL, SUPPLY
from innolux_pid.exporters import nodes
from innolux_pid.model import Model, find_model

from .paths import TOP

PAGE = TOP / "docs/adding-a-panel.md"
# The properties that wire each pin, for models that have the pin
WIRES = {"BLON": "backlight-enable-gpios = <&gpio LINE_BLON 0>; #cooling-cells = <2>;",
         "VBL": "backlight-supply = <&vbl>;", "ERR": "backlight-fault-gpios = <&gpio LINE_ERR 0>;",
         "SELLVDS": "vesa-select-gpios = <&gpio LINE_SELLVDS 0>;",
         "LD_EN": "local-dimming-gpios = <&gpio LINE_LD_EN 0>;",
         "2D/3D": "stereo-gpios = <&gpio LINE_STEREO 0>;"}
OPEN_CELL = """/ { backlight: backlight {
    compatible = "pwm-backlight"; pwms = <&pwm 0 1000000 0>; power-supply = <&vbl>;
    enable-gpios = <&gpio LINE_BLON 0>; }; };
&panel { backlight = <&backlight>; };"""


def block(language: str) -> str:
    """The first code block in `language` in docs/adding-a-panel.md"""
    return str(re.findall(rf"^```{language}\n(.*?)^```", PAGE.read_text(), re.M | re.S)[0])


def bar() -> Model:
    return model_file.parse(block("toml"))


def twin(model: Model) -> Model:
    """Copy a model under a new name, which is too long for the header of an I2C command file."""
    return replace(model, vendor="example", name=f"TWIN-OF-THE-{model.name}", described=True,
                   waits_given=True)


def other_nodes(model: Model) -> str:
    """The backlight and supply nodes, for boards with standalone.dtsi or own-supply.dtsi"""
    supply = nodes.node(model, SUPPLY).replace("&panel_supply", "&supply")
    backlight = nodes.node(model, BACKLIGHT) if model.converter else ""
    return f"#ifdef STANDALONE\n{backlight}#endif\n#ifdef SUPPLIED\n{supply}#endif\n"


def wired(model: Model) -> str:
    """The panel's node with every pin wired except I2C, and the data-lanes for V-by-One"""
    wires = [text for pin, text in WIRES.items() if model.has_pin(pin)]
    if model.converter:
        wires.append(f"pwms = <&pwm 0 {10**9 // model.converter.pwm_hz} 0>;")
    lanes = f"&tx_out0 {{ data-lanes = <{' '.join(map(str, range(model.lanes)))}>; }};"
    return "\n".join(["&panel {", *wires, "};", OPEN_CELL * (not model.converter),
                      lanes * (model.link != "LVDS"), nodes.node(model, PANEL)])


def part(name: str, own_model: Model | None = None) -> str | None:
    """Return the fragment called `name`, or None if this module does not generate it.

    twin-of-s370 describes the S370 under another name, model-file wires up `own_model`, and b290
    is the example of docs/adding-a-panel.md.
    """
    if name.startswith("twin-of-"):
        model = twin(find_model(name.removeprefix("twin-of-")))
        return nodes.node(model, PANEL) + other_nodes(model)
    if name == "model-file" and own_model:
        return wired(own_model)
    if name == "b290":
        return block("dts").replace('#include "my-panel.dtsi"', nodes.node(bar(), PANEL))
    return None
