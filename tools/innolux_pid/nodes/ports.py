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
    """The endpoints whose remote-endpoint is in `port`. A transmitter finds its panel that way."""
    ends = {end.values.get("phandle") for end in children(port, "endpoint")} - {None}
    return [node for node in port.root.walk() if node.values.get("remote-endpoint") in ends]


def sources_of(port: Node) -> list[Node]:
    return list(map(owner_of, ends_to(port)))


def phase_of(port: Node) -> int | None:
    """0 if the port takes the odd pixels, 1 if it takes the even ones, and otherwise None"""
    return next((phase for phase, name in enumerate(("odd", "even"))
                 if f"dual-lvds-{name}-pixels" in port.values), None)


def check_endpoints(subject: Subject) -> None:
    """Check each remote-endpoint. fw_devlink defers a probe until the remote has a driver."""
    for port in ports_of(subject.node):
        for end in children(port, "endpoint"):
            Subject(end, subject.findings).target("remote-endpoint", "an endpoint",
                                                  lambda node: node.name.startswith("endpoint"))
