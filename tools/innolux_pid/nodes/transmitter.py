# SPDX-License-Identifier: GPL-2.0-only
"""Checking that a transmitter can send what its panel takes, by the table in transmitters.py."""

from typing import NamedTuple

from ..description import depth_of
from ..model import Model
from ..readers.fdt import Node
from ..readers.timing_node import enabled, shown
from ..toml_section import either
from ..transmitters import TRANSMITTERS, Transmitter
from . import ports, wiring
from .findings import Findings, Subject, is_partial

# These labels from Rockchip's rk628.dtsi identify a transmitter in an overlay, which has no
# compatible for it.
LABELS = {"&rk628_lvds": "rockchip,rk628-lvds", "&rk628_gvi": "rockchip,rk628-gvi"}
NXP_MAPPINGS = {"spwg": "vesa", "jeida": "jeida"}


class Link(NamedTuple):
    """From an endpoint of a transmitter to a port of the panel"""

    end: Node
    port: Node

    @property
    def source(self) -> Node:
        return ports.owner_of(self.end)

    @property
    def number(self) -> int:
        return ports.number_of(self.end.parent or self.end)


def links_to(panel: Node) -> list[Link]:
    return [Link(end, port) for port in ports.ports_of(panel) for end in ports.ends_to(port)
            if enabled(end)]


def chip_of(source: Node) -> Node:
    """The nearest node with a compatible: `source`, or an ancestor for an LDB channel or an OLDI"""
    while "compatible" not in source.values and source.parent and source.parent.parent:
        source = source.parent
    return source


def identify(source: Node) -> Transmitter | None:
    chip = chip_of(source)
    names = [*chip.strings("compatible"), LABELS.get(chip.name)]
    return next((each for each in TRANSMITTERS if each.in_children == (chip is not source)
                 and any(name in names for name in each.compatibles)), None)


def check_dual_property(subject: Subject, kind: Transmitter, model: Model) -> None:
    name, *values = kind.dual
    dual = name in subject and (not values or "".join(subject.node.strings(name)) in values)
    if model.lanes == 2 and not dual:
        wanted = f"must be {either(values)}" if values else "missing"
        subject.fault(name, f"{wanted}; the {model.name} takes odd and even pixels on two links")
    elif model.lanes == 1 and dual:
        subject.fault(name, f"this turns a second link on, and the {model.name} has one")


def check_two_links(subject: Subject, kind: Transmitter, links: list[Link]) -> None:
    """`links` must be sorted with the transmitter's first link first."""
    first, second = links
    if kind.ports and (first.number, second.number) != kind.ports:
        subject.fault("ports", "the links must be on port@{} and port@{}".format(*kind.ports))
    elif not kind.swaps and ports.phase_of(first.port) == 1:
        subject.fault("ports", "the links are crossed, and this transmitter cannot swap them; its "
                      "first must lead to the port with dual-lvds-odd-pixels")
    nodes = [link.source if kind.companion in link.source.values else chip_of(link.source)
             for link in links]
    if kind.companion and not any(
            node.first_target(kind.companion) in (other.source, chip_of(other.source))
            for node, other in zip(nodes, reversed(links))):
        Subject(first.source, subject.findings).fault(
            kind.companion, f"must name the transmitter of the other link, {shown(second.source)}")
    if kind.secondary and [kind.secondary in link.source.values for link in links] != [False, True]:
        Subject(second.source, subject.findings).fault(
            kind.secondary, "the transmitter of the even pixels must have this, and no other")


def check_links(subject: Subject, kind: Transmitter, model: Model, links: list[Link]) -> None:
    if kind.dual:
        check_dual_property(subject, kind, model)
    if model.lanes != 2 or not kind.both_ports:
        return
    if len(links) == 2:
        check_two_links(subject, kind, links)
    else:
        subject.lacks("ports", f"the {kind.name} sends two links only if one leads to each of two "
                      "ports of the panel")


def check_mapping(subject: Subject, kind: Transmitter, model: Model, link: Link) -> None:
    panel, source = Subject(ports.owner_of(link.port), subject.findings), link.source
    mapping = "".join(panel.node.strings("data-mapping")[:1]) or model.mappings[0]
    if mapping not in model.mappings:
        return
    if depth_of(mapping) > kind.bits:
        panel.fault("data-mapping", f"the {kind.name} cannot send {mapping}")
    if kind.needs_data_mapping and "data-mapping" not in panel:
        panel.lacks("data-mapping", f"missing, so the {kind.name} would send 18 bits")
    if kind.own_mapping in source.values:
        family = "".join(source.strings(kind.own_mapping))
        sent = f"{NXP_MAPPINGS.get(family, family)}-{source.cell('fsl,data-width')}"
        if sent != mapping:
            Subject(source, subject.findings).fault(
                kind.own_mapping, f"with fsl,data-width this sends {sent}, and the panel is set to "
                f"{mapping}")


def check_stop(subject: Subject, names: tuple[str, ...]) -> None:
    given = [name for name in names if subject.has_gpio(name)]
    if not given:
        subject.lacks(names[0], f"without {either(names)} nothing stops the signal, which would "
                      "then go into the unpowered panel")


def check_own_wires(subject: Subject) -> None:
    """A transmitter whose probe fails, or waits for ever, leaves the panel dark too."""
    for name in subject.node.values:
        if name.endswith("-supply"):
            wiring.check_regulators(subject, name)
        elif wiring.GPIOS.fullmatch(name) and wiring.provider_cells(subject, name, "GPIO"):
            for text in wiring.other_users(subject, name):
                subject.fault(name, text)


def check(kind: Transmitter, model: Model, links: list[Link], findings: Findings,
          ours: bool) -> None:
    """`ours` says that our driver runs the panel. Only then is the LVDS mapping checked."""
    links = sorted(links, key=lambda link: (
        kind.secondary in link.source.values, not {*kind.dual} & {*link.source.values},
        link.source.cell("reg") or 0, link.number))
    subject = Subject(chip_of(links[0].source), findings)
    name = "".join(subject.node.strings("compatible")[:1]) or kind.name
    if kind.link != model.link:
        subject.fault("compatible", f"{name} sends {kind.link}, and the {model.name} takes "
                      f"{model.link}")
        return
    if kind.links < model.lanes:
        subject.fault("compatible", f"{name} has {kind.links} of the {model.lanes} links that the "
                      f"{model.name} takes")
    elif kind.link == "LVDS":
        check_links(subject, kind, model, links)
    if kind.link == "LVDS" and ours:
        check_mapping(subject, kind, model, links[0])
    if kind.stopped_by:
        check_stop(subject, kind.stopped_by)
    if kind.flaw:
        subject.warn("compatible", f"no tree can mend this driver: {kind.flaw}")
    if not is_partial(subject.node):
        check_own_wires(subject)
