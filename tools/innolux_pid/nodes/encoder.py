# SPDX-License-Identifier: GPL-2.0-only
"""The node of a transmitter that our bridge drives."""

from .. import padding
from ..model import Model
from ..readers.fdt import Node
from ..readers.timing_node import enabled, shown
from . import ports, transmitter, wiring
from .findings import Subject, is_partial
from .wiring import Pin

LINKS = {"vbyone-encoder": "V-by-One", "lvds-multilink-encoder": "LVDS"}
LANES_OF_CHIPS = {"thine,thcv217": 2, "thine,thc63lvd827": 2}
PORT_OUT, MAX_LVDS_LINKS = 1, 4
GPIOS = {
    "powerdown-gpios": Pin("The transmitter's power-down pin", "it is off", "it runs", None),
    "hpd-gpios": Pin("HTPDN", "a receiver is there", "no receiver is there", True),
    "lock-gpios": Pin("LOCKN", "the link has locked", "the link has no lock", True),
    "vesa-select-gpios": Pin("The transmitter's format strap", "it sends VESA", "it sends JEIDA",
                             None),
    "swap-gpios": Pin("The transmitter's swap strap", "the links are swapped", "they are not",
                      None)}


def link_of(node: Node) -> str | None:
    return next((LINKS[name] for name in node.strings("compatible") if name in LINKS), None)


def pads_lines(panel: Node) -> bool:
    return any(link_of(source) and enabled(source) and "pad-lines" in source.values
               for port in ports.ports_of(panel) for source in ports.sources_of(port))


def check_lanes(subject: Subject, model: Model, end: Node) -> None:
    lanes = subject.numbers("data-lanes", end)
    if "data-lanes" not in end.values:
        subject.fault("data-lanes", f"the endpoint of port@1 must list {model.lanes} lanes")
    elif lanes is not None and len(lanes) != model.lanes:
        subject.fault("data-lanes", f"{len(lanes)} given; the panel takes {model.lanes}")
    elif lanes is not None and sorted(lanes) != list(range(model.lanes)):
        subject.fault("data-lanes", f"each of 0 to {model.lanes - 1} must be there once")


def check_links(subject: Subject, model: Model, panel: Node) -> None:
    ends = [ports.endpoint(subject.node, PORT_OUT + at) for at in range(MAX_LVDS_LINKS)]
    count = sum(bool(end and "remote-endpoint" in end.values) for end in ends)
    if count != model.lanes:
        subject.fault("ports", f"{count} links given; the panel takes {model.lanes}")
        return
    phases = []
    for at, end in enumerate(ends[:count]):
        remote = end and end.first_target("remote-endpoint")
        port = remote.parent if remote and ports.owner_of(remote) is panel else None
        phase = port and (ports.phase_of(port) if count == 2 else port.cell("reg") if count > 1
                          else 0)
        if phase is None:
            subject.fault(f"port@{PORT_OUT + at}", "must lead to a port of the panel that says "
                          "which pixels it takes")
            return
        phases.append(phase)

    if phases == [at ^ 1 for at in range(count)]:
        if not subject.has_gpio("swap-gpios"):
            subject.lacks("swap-gpios", "needed, since the odd and even links are swapped")
    elif phases != list(range(count)):
        subject.fault("ports", "the links must be in order, or have all odd and even ones swapped")
    check_phys(subject, count)


def check_phys(subject: Subject, links: int) -> None:
    first = subject.target("phys", "a PHY", lambda node: "#phy-cells" in node.values)
    if first and not is_partial(first):
        if len(subject.node.cells("phys")) != links * (1 + (first.cell("#phy-cells") or 0)):
            subject.fault("phys", f"there must be one for each of {links} links")


def check_input(subject: Subject, bits: int) -> None:
    end = ports.endpoint(subject.node, 0)
    if not end:
        subject.lacks("port@0", "must have an endpoint, for the display controller")
        return
    subject.one_of("bus-width", (24, 30), end)
    subject.one_of("pclk-sample", (0, 1), end)
    if end.cell("bus-width") == 30 and bits < 10:
        subject.fault("bus-width", "30 given; the panel's link carries 24")


def check(subject: Subject, panels: dict[Node, Model]) -> None:
    chip = subject.node.strings("compatible")[0]
    if chip.startswith("thine,") and "pad-lines" in subject:
        subject.fault("pad-lines", f"not allowed; {chip} cannot pad a line")

    end = ports.endpoint(subject.node, PORT_OUT)
    remote = end and end.first_target("remote-endpoint")
    if not end or not remote:
        subject.lacks("port@1", "must lead to the panel")
        return
    panel = ports.owner_of(remote)
    if not enabled(panel) and panel not in panels:
        subject.fault("port@1", f"{shown(panel)} is disabled, so the probe would wait for ever")
    if panel not in panels:  # the panel belongs to another driver
        return

    model, link = panels[panel], link_of(subject.node)
    subject.check_names(["power-supply", "phys", "pad-lines", *GPIOS])
    if "pad-lines" in subject and len(padding.widths(model)) == 1:
        subject.warn("pad-lines", f"it does nothing, since the {model.name} shows every column")
    ports.check_endpoints(subject)
    wiring.check_supply(subject, "power-supply", "the transmitter")
    transmitter.check_stop(subject, ("powerdown-gpios", "power-supply", "phys"))
    for name, pin in GPIOS.items():
        wiring.check_gpio(subject, name, pin)
    for name in subject.node.strings("compatible"):
        if LANES_OF_CHIPS.get(name, model.lanes) < model.lanes:
            subject.fault("compatible", f"{name} has {LANES_OF_CHIPS[name]} lanes; the panel takes "
                          f"{model.lanes}")
    check_input(subject, 8 if "-24" in "".join(panel.strings("data-mapping")) else model.bits)

    if link != model.link:
        subject.fault("compatible", f"this transmitter sends {link}, and the {model.name} takes "
                      f"{model.link}")
    elif link == "LVDS":
        check_links(subject, model, panel)
    else:
        check_lanes(subject, model, end)
        if not subject.has_gpio("lock-gpios"):
            subject.warn("lock-gpios", "there is none, so the light stays on if the link fails")
