# SPDX-License-Identifier: GPL-2.0-only
"""Checking the nodes of our drivers in a device tree, as their probes do.

The schemas cannot stand in for this. They know no PWM's period and nothing of the node at a link's
other end, and they need a kernel's source and a whole tree.
"""

from ..model import all_models
from ..readers.fdt import Node
from ..readers.timing_node import enabled
from . import encoder, panel
from .findings import Findings, Subject


def check(root: Node) -> Findings:
    findings = Findings()
    kinds = {name: (check_node, model) for model in all_models()
             for name, check_node in ((model.compatible, panel.check_panel),
                                      (model.backlight_compatible, panel.check_backlight),
                                      (model.supply_compatible, panel.check_supply))}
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
