# SPDX-License-Identifier: GPL-2.0-only
"""Checking a panel's node, and the nodes of a stand-alone backlight and supply."""

from collections.abc import Iterable

from ..description import BACKLIGHT, DELAYS, NAMES, PANEL, SUPPLY, fallback
from ..model import MAX_WAIT_MS, WAIT_KEYS, Model
from ..readers.fdt import Node
from ..readers.timing_node import delays_of, enabled, shown
from . import off_time, path, ports, transmitter, wiring
from .findings import Subject, is_partial
from .wiring import Pin

BLON = "backlight-enable-gpios"
# For each property, the pin that the model must have
PINS = {BLON: "BLON", "pwms": "E_PWM", "#cooling-cells": "BLON", "backlight-supply": "VBL",
        "backlight-fault-gpios": "ERR", "vesa-select-gpios": "SELLVDS",
        "local-dimming-gpios": "LD_EN", "stereo-gpios": "2D/3D", "innolux,i2c-bus": "SCL",
        "firmware-name": "SCL"}
NEED_BLON = ("pwms", "#cooling-cells", "backlight-supply", "backlight-fault-gpios")
GPIOS = {BLON: wiring.BLON, "backlight-fault-gpios": wiring.ERR,
         "vesa-select-gpios": Pin("SELLVDS", "the mapping is VESA", "the mapping is JEIDA"),
         "local-dimming-gpios": Pin("LD_EN", "local dimming is on", "local dimming is off"),
         "stereo-gpios": Pin("2D/3D", "the picture is 3D", "the picture is 2D")}
OF_VCC = (DELAYS, off_time.OFF_SINCE_BOOT)


def mentions(node: Node, word: str) -> bool:
    return word in " ".join([node.name, *node.strings("compatible")])


def may_be_backlight(node: Node) -> bool:
    """Also accepts a device on a bus, since an LED driver's node may be named after its chip."""
    return mentions(node, "backlight") or (
        {"compatible", "reg"} <= node.values.keys() and not wiring.is_regulator(node)
        and "#pwm-cells" not in node.values)


def check_names(subject: Subject, kind: str, wiring_names: list[str],
                needless: Iterable[str] = ()) -> None:
    """Check the node's property names, and that the node gets a platform device.

    A panel with a compatible besides its model's and our fallback is shared with another driver.
    """
    compatibles = subject.node.strings("compatible")
    has_figures = fallback(kind) in compatibles
    subject.check_names([*wiring_names, *NAMES * has_figures],
                        kind == PANEL and len(compatibles) > 1 + has_figures, needless)
    path.check_device(subject)


def check_delays(subject: Subject) -> None:
    if subject.numbers(DELAYS) is not None and not delays_of(subject.node):
        subject.fault(DELAYS, f"must have {len(WAIT_KEYS)} cells, each 1 to {MAX_WAIT_MS}")


def check_converter(subject: Subject, model: Model, vbl: str) -> None:
    if model.has_pin("VBL"):
        wiring.check_supply(subject, vbl, "VBL", model)
        if vbl not in subject:
            subject.warn(vbl, "there is none, so VBL must be on by other means")
    wiring.check_pwm(subject, model)
    if "pwms" not in subject:
        subject.warn("pwms", "there is none, so the backlight is only on or off")
    if (subject.numbers("default-brightness") or [0])[0] > 100:
        subject.warn("default-brightness", "the highest level is 100")


def check_light(subject: Subject, model: Model) -> None:
    for name in NEED_BLON:
        if name in subject and BLON not in subject and model.converter:
            subject.lacks(name, f"allowed only with {BLON}")
    if BLON in subject and "backlight" in subject:
        subject.fault("backlight", f"give this or {BLON}, not both")

    light = subject.target("backlight", "a backlight", may_be_backlight)
    if BLON in subject:
        check_converter(subject, model, "backlight-supply")
    elif "backlight" not in subject and model.converter:
        subject.warn(BLON, "there is none, so nothing switches the backlight")
    elif light and model.converter and not is_partial(light):
        if model.backlight_compatible not in light.strings("compatible"):
            subject.warn("backlight", f"{shown(light)} is no {model.backlight_compatible}, so "
                         "nothing keeps the rules of the converter")
        if "pwm-backlight" in light.strings("compatible"):
            wiring.check_pwm(Subject(light, subject.findings), model)


def check_mapping(subject: Subject, model: Model) -> None:
    if "data-mapping" not in subject:
        return
    if not model.mappings:
        subject.fault("data-mapping", f"not allowed; the {model.name} takes no LVDS")
        return
    mapping = "".join(subject.node.strings("data-mapping")[:1])
    if mapping not in model.mappings:
        subject.fault("data-mapping", f'"{mapping}" given; the {model.name} takes '
                      + ", ".join(model.mappings))
    elif mapping[:4] != model.mappings[0][:4] and not subject.has_gpio("vesa-select-gpios"):
        needs = "VESA needs SELLVDS tied high" if "vesa" in mapping else ("JEIDA needs SELLVDS "
                                                                          "tied low")
        subject.warn("data-mapping", f"{needs}, since no GPIO drives it")


def check_commands(subject: Subject) -> None:
    if ("innolux,i2c-bus" in subject) != ("firmware-name" in subject):
        subject.lacks("firmware-name", "give it together with innolux,i2c-bus")
    elif "firmware-name" in subject and not any(subject.node.strings("firmware-name")):
        subject.fault("firmware-name", "must name a file")
    subject.target("innolux,i2c-bus", "an I2C bus", lambda node: mentions(node, "i2c"))


def has_sensor(zone: Node) -> bool:
    sensor = zone.first_target("thermal-sensors")
    return bool(sensor and enabled(sensor))


def check_ports(subject: Subject, model: Model) -> None:
    given, links = ports.ports_of(subject.node), model.lanes if model.link == "LVDS" else 1
    takes = "one" + f", or port@0 to port@{links - 1}" * (links > 1)
    if not given:
        subject.lacks("ports", f"0 given; the {model.name} takes {takes}")
    elif len(given) > 1 and sorted(map(ports.number_of, given)) != list(range(links)):
        subject.fault("ports", f"{len(given)} given; the {model.name} takes {takes}")
    elif len(given) == 2 and set(map(ports.phase_of, given)) != {0, 1}:
        subject.fault("ports", "one needs dual-lvds-odd-pixels, the other dual-lvds-even-pixels")
    elif len(given) < links and not any(map(transmitter.identify, ports.sources_of(given[0]))):
        subject.warn("ports", f"there is one, so the transmitter must be told of {links} links in "
                     "some other way")

    for port in given:
        sources = ports.sources_of(port)
        if not sources:
            subject.doubt(port.name, "no remote-endpoint of a transmitter leads here")
        elif enabled(subject.node) and not any(map(enabled, sources)):
            subject.fault(port.name, f"its transmitter {shown(sources[0])} is disabled")
        for source in filter(enabled, sources):
            Subject(source, subject.findings).target("phys", "a PHY", lambda node: True)


def check_panel(subject: Subject, model: Model) -> None:
    compatibles = subject.node.strings("compatible")
    needless = [name for name, pin in PINS.items() if not model.has_pin(pin)
                or "backlight" in subject and name in (BLON, *NEED_BLON)]
    check_names(subject, PANEL, [*PINS, *OF_VCC, "power-supply", "backlight", "rotation",
                                 "default-brightness", "innolux,ambient-zone", "data-mapping"],
                needless + ["data-mapping"] * (not model.mappings))
    for other in compatibles[1:]:
        if not other.startswith("innolux,"):
            subject.warn("compatible", f"the driver of {other} may bind first, and that keeps none "
                         "of the panel's rules" + ", and never raises BLON" * (BLON in subject))
    if "simple-panel" in compatibles and any(
            "rockchip,display-subsystem" in node.strings("compatible") and "route" in node.children
            or node.name.startswith("&route_") for node in subject.node.root.walk()):
        subject.fault("compatible", "must not include simple-panel on Rockchip's kernels")

    if "power-supply" not in subject:
        subject.lacks("power-supply", "missing; it must name the regulator of VCC")
    wiring.check_supply(subject, "power-supply", "VCC", model)
    for name, pin in PINS.items():
        if name in subject and not model.has_pin(pin):
            subject.fault(name, f"not allowed; the {model.name} has no {pin} pin")
    for name, gpio in GPIOS.items():
        wiring.check_gpio(subject, name, gpio)

    check_light(subject, model)
    check_mapping(subject, model)
    check_commands(subject)
    check_delays(subject)
    off_time.check_off_since_boot(subject, "power-supply")
    subject.one_of("rotation", (0, 90, 180, 270))
    subject.target("innolux,ambient-zone", "a thermal zone whose sensor is enabled", has_sensor)
    if "innolux,ambient-zone" not in subject:
        subject.findings.unchecked.append("the temperature, since no thermometer guards the panel")
    if "firmware-name" in subject:
        subject.findings.unchecked.append("whether the file of I2C commands is there")
    check_ports(subject, model)
    ports.check_endpoints(subject)


def check_backlight(subject: Subject, model: Model) -> None:
    if not model.converter:
        subject.fault("compatible", f"the {model.name} has no backlight converter")
        return
    check_names(subject, BACKLIGHT, ["power-supply", "enable-gpios", "fault-gpios", "pwms",
                                     "#cooling-cells", "default-brightness"])
    if "enable-gpios" not in subject:
        subject.lacks("enable-gpios", "missing; it must name BLON")
    if "fault-gpios" in subject and not model.has_pin("ERR"):
        subject.fault("fault-gpios", f"not allowed; the {model.name} has no ERR pin")
    if not model.has_pin("VBL"):
        subject.target("power-supply", "the regulator of VCC", wiring.is_regulator)
        wiring.check_voltage(subject, "power-supply", model, "VCC")
    wiring.check_gpio(subject, "enable-gpios", wiring.BLON)
    wiring.check_gpio(subject, "fault-gpios", wiring.ERR)
    check_converter(subject, model, "power-supply")


def check_supply(subject: Subject, model: Model) -> None:
    check_names(subject, SUPPLY, [*OF_VCC, "vin-supply", *(name for name in subject.node.values
                                                           if name.startswith("regulator-"))])
    if "vin-supply" not in subject:
        subject.lacks("vin-supply", "missing; it must name the switch of VCC")
    elif subject.node.first_target("vin-supply") is subject.node:
        subject.fault("vin-supply", "must name the switch of VCC, and not this node")
    wiring.check_supply(subject, "vin-supply", "VCC", model)
    check_delays(subject)
    off_time.check_switch(subject, model)
    off_time.check_off_since_boot(subject, "vin-supply")
