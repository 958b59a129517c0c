# SPDX-License-Identifier: GPL-2.0-only
"""Checking the nodes of our drivers in a device tree, as their probes do.

The schemas cannot stand in for this. They know no PWM's period and nothing of the node at a link's
other end, and they need a kernel's source and a whole tree.
"""

import difflib

from ..model import all_models
from ..readers.fdt import Node
from ..readers.timing_node import enabled, shown
from ..text import BadInput
from . import encoder, panel
from .findings import Findings, Subject

# How alike two strings must be. Of the panels in Linux 7.3, the nearest to ours reaches 0.74.
MISSPELT = 0.85


def refuse_misspelt(root: Node, ours: list[str]) -> None:
    """A second compatible may be for a driver that does take the node."""
    for node in filter(enabled, root.walk()):
        given = node.strings("compatible")
        if len(given) == 1 and given[0] not in ours:
            if near := difflib.get_close_matches(given[0].lower(), ours, 1, MISSPELT):
                raise BadInput(f'{shown(node)}: compatible: no driver takes "{given[0]}"; is it '
                               f"{near[0]}?")


def check(root: Node) -> Findings:
    findings = Findings()
    kinds = {name: (check_node, model) for model in all_models()
             for name, check_node in ((model.compatible, panel.check_panel),
                                      (model.backlight_compatible, panel.check_backlight),
                                      (model.supply_compatible, panel.check_supply))}
    refuse_misspelt(root, list(kinds))
    nodes = [(node, *kinds[name]) for node in root.walk()
             for name in node.strings("compatible") if name in kinds]
    in_force = [each for each in nodes if enabled(each[0])]
    # A .dtsi may leave its panel for the board to enable.
    for node, check_node, model in in_force or nodes:
        subject = Subject(node, findings)
        if not in_force and "compatible" in root.values:
            subject.fault("status", "this node or one above it is disabled")
        check_node(subject, model)

    panels = {node: model for node, check_node, model in in_force or nodes
              if check_node is panel.check_panel}
    for node in filter(enabled, root.walk()):
        if panels and encoder.link_of(node):
            encoder.check(Subject(node, findings), panels)
    return findings
