# SPDX-License-Identifier: GPL-2.0-only
"""A model's figures, for the nodes of our own drivers."""

from .. import description
from ..description import PANEL, TIMINGS
from ..model import Model, all_models
from .overlay import comment, figures, identifier, indented, property_lines

LABELS = {"panel": "panel", "backlight": "backlight", "supply": "panel_supply"}


def is_known(model: Model) -> bool:
    return any(each.compatible == model.compatible for each in all_models())


def tables(model: Model) -> str:
    label = f"{identifier(model)}_timing0"
    nodes = [f"timing{at} {{\n{property_lines(description.of_table(model, table))}\n}};"
             for at, table in enumerate(model.tables)]
    return f"{TIMINGS} {{\nnative-mode = <&{label}>;\n\n{label}: " + "\n\n".join(nodes) + "\n};"


def node(model: Model, kind: str) -> str:
    head = [f"The {model.name}, for the modules of innolux-pid. Written by innolux-pid export.",
            f"Put this after the node with the label {LABELS[kind]}, which has the wiring."]
    if is_known(model):
        head.append("The modules know this compatible, so of these figures they read only the "
                    "delays.")
    body = figures(model, kind) + ("\n\n" + tables(model)) * (kind == PANEL)
    return comment(head) + "\n\n" + indented(f"&{LABELS[kind]} {{\n{body}\n}};") + "\n"
