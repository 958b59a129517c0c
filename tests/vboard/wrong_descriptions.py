# SPDX-License-Identifier: GPL-2.0-only
"""Compare the tool's verdict on each node of description_mutants.py with the driver's."""

import re

from innolux_pid import description
from innolux_pid.readers import described, fdt

from .description_mutants import COUNT
from .machine import Boot
from .paths import require

MIN_PROPERTIES = 25


def refused_by(node: fdt.Node) -> str | None:
    try:
        described.read(node, next(kind for kind in description.KINDS
                                  if described.has_figures(node, kind)))
    except described.WrongFigure as error:
        return error.name
    return None


def check(boot: Boot) -> None:
    log = boot.log.read_text()
    outcomes = dict(re.findall(r"node: (\w+) (bound|refused)", log))
    causes = dict(re.findall(r" (\w+): (?:error -\w+: )?([\w,-]+): ", log))
    root = fdt.parse((boot.folder / "board.dtb").read_bytes())
    nodes = [node for name, node in root.children.items() if name.startswith(("sound", "changed"))]
    require({node.name for node in nodes} == set(outcomes), "not every node was probed")

    probe = {name: causes.get(name, "?") if outcome == "refused" else None
             for name, outcome in outcomes.items()}
    wrong = [f"{node.name}: the probe names {probe[node.name]}, the tool {refused_by(node)}"
             for node in nodes if refused_by(node) != probe[node.name]]
    require(not wrong, "; ".join(wrong))
    refused = [name for name in probe if probe[name]]
    require(not any(name.startswith("sound") for name in refused), "a sound node was refused")
    require(COUNT // 4 < len(refused) < COUNT * 3 // 4, f"{len(refused)} nodes were refused")
    require(len(set(probe.values())) > MIN_PROPERTIES, f"only {set(probe.values())} were named")
