# SPDX-License-Identifier: GPL-2.0-only
"""Checking the nodes of our drivers in a device tree, as their probes do.

The binding schemas cannot replace these checks. A schema sees neither a PWM's period nor the node
at the other end of a link, and dtbs_check needs a kernel's source and a whole tree.
"""

import difflib

from .. import description
from ..description import BACKLIGHT, PANEL, SUPPLY
from ..model import Model, all_models
from ..readers import described
from ..readers.fdt import Node
from ..readers.timing_node import enabled, shown
from ..text import BadInput
from ..toml_section import either
from . import encoder, panel, path, ports
from .findings import Findings, Subject

__all__ = ["check", "encoder", "path", "ports"]

# The difflib similarity from which a compatible counts as a misspelling of one of ours. No panel
# compatible in Linux 7.3 scores over 0.74.
MISSPELT = 0.85
CHECKS = {PANEL: panel.check_panel, BACKLIGHT: panel.check_backlight, SUPPLY: panel.check_supply}


def refuse_misspelt(root: Node, ours: list[str]) -> None:
    """Refuse a compatible that looks like a misspelling of ours, or that lacks its fallback.

    A node with several compatibles is not checked for spelling, since another driver may bind to
    it.
    """
    for node in filter(enabled, root.walk()):
        given = node.strings("compatible")
        if len(given) == 1 and given[0] not in ours:
            if near := difflib.get_close_matches(given[0].lower(), ours, 1, MISSPELT):
                raise BadInput(f'{shown(node)}: compatible: no driver takes "{given[0]}"; is it '
                               f"{near[0]}?")
        if given and description.MAX_VOLTS["VCC"] in node.values and not any(
                name in given for name in (*ours, *map(description.fallback, CHECKS))):
            raise BadInput(f"{shown(node)}: compatible: a node with a panel's figures needs "
                           f"{either([*map(description.fallback, CHECKS)])} as its second")


def compare_figures(subject: Subject, kind: str, model: Model, wanted: Model | None) -> None:
    """`wanted` is the user's model file, or else the model of the panel with this compatible."""
    if not model.described and described.has_figures(subject.node, kind):
        subject.warn("compatible", f"the driver knows the {model.name}, and so ignores all the "
                     "figures of this node but its delays")
    elif model.described and wanted and wanted.compatible == model.compatible:
        for name in description.differences(model, wanted, kind):
            subject.fault(name, f"this is not the figure of the {wanted.name}; export it again")


def check(root: Node, given: Model | None = None) -> Findings:
    findings = Findings()
    refuse_misspelt(root, [description.compatible(model, kind)
                           for model in all_models() for kind in CHECKS])
    nodes = [(node, kind, model) for node in root.walk() for kind in CHECKS
             if (model := described.model_of(node, kind))]
    in_force = [each for each in nodes if enabled(each[0])]
    panels = {node: model for node, kind, model in in_force or nodes if kind == PANEL}
    by_compatible = {model.compatible: model for model in (*panels.values(), given) if model}
    # A .dtsi may leave its panel for the board to enable.
    for node, kind, model in in_force or nodes:
        subject = Subject(node, findings)
        if not in_force and "compatible" in root.values:
            subject.fault("status", "this node or one above it is disabled")
        CHECKS[kind](subject, model)
        compare_figures(subject, kind, model,
                        given if kind == PANEL else by_compatible.get(model.compatible))

    for node in filter(enabled, root.walk()):
        if panels and encoder.link_of(node):
            encoder.check(Subject(node, findings), panels)
    return findings
