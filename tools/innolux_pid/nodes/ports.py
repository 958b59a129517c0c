# SPDX-License-Identifier: GPL-2.0-only
"""The ports of a node, and where they lead."""

from ..readers.fdt import Node
from .findings import Subject


def children(node: Node, kind: str) -> list[Node]:
    return [child for name, child in node.children.items() if name.partition("@")[0] == kind]


def ports_of(node: Node) -> list[Node]:
    return children(next(iter(children(node, "ports")), node), "port")


def number_of(port: Node) -> int:
    return port.cell("reg") or 0


def endpoint(node: Node, number: int) -> Node | None:
    return next((end for port in ports_of(node) if number_of(port) == number
                 for end in children(port, "endpoint")), None)


def owner_of(end: Node) -> Node:
    while end.parent and end.name.startswith(("endpoint", "port")):
        end = end.parent
    return end


def ends_to(port: Node) -> list[Node]:
    """The endpoints that lead here. A transmitter finds its panel by its own remote-endpoint."""
    ends = {end.values.get("phandle") for end in children(port, "endpoint")} - {None}
    return [node for node in port.root.walk() if node.values.get("remote-endpoint") in ends]


def sources_of(port: Node) -> list[Node]:
    return list(map(owner_of, ends_to(port)))


def phase_of(port: Node) -> int | None:
    """Which of each two pixels it takes"""
    return next((phase for phase, name in enumerate(("odd", "even"))
                 if f"dual-lvds-{name}-pixels" in port.values), None)


def check_endpoints(subject: Subject) -> None:
    """The kernel holds a probe back until whatever these name has a driver."""
    for port in ports_of(subject.node):
        for end in children(port, "endpoint"):
            Subject(end, subject.findings).target("remote-endpoint", "an endpoint",
                                                  lambda node: node.name.startswith("endpoint"))
