# SPDX-License-Identifier: GPL-2.0-only
"""The path from the display controller to a panel."""

import re
from collections.abc import Iterator

from ..model import Model
from ..readers.fdt import Node
from ..readers.timing_node import enabled, shown
from ..transmitters import MAX_DSI_LANES, Path, Transmitter
from . import encoder, ports, transmitter
from .findings import Findings, Subject, is_partial
from .transmitter import Link

# A node whose name or compatible matches is a bridge, with its input on port 0. A display
# controller has an output on port 0.
PASSES_ON = re.compile(r"bridge|encoder|dsi|ldb|lvds|rgb|post.process|combiner|pxl2dpi")
BUSES = ("simple-bus", "simple-mfd", "simple-pm-bus", "arm,amba-bus", "isa")


def check_device(subject: Subject) -> None:
    """Check that the node gets a platform device: its parent must be the root or a simple bus."""
    node = subject.node.parent
    while node and node.parent and not is_partial(node):
        if not any(name in BUSES for name in node.strings("compatible")):
            # Some drivers populate their child nodes, but no transmitter's driver does.
            certain = "compatible" not in node.values or ports.ports_of(node)
            (subject.fault if certain else subject.doubt)(
                "compatible", f"{shown(node)} is no simple-bus, so this child gets no device; "
                "move it to the root of the tree")
            return
        node = node.parent


def inputs_of(node: Node) -> list[tuple[Node, Node]]:
    """Each endpoint of port 0, with its remote endpoint"""
    return [(end, remote) for port in ports.ports_of(node) if not ports.number_of(port)
            for end in ports.children(port, "endpoint")
            if (remote := end.first_target("remote-endpoint"))]


def has_input(link: Link) -> bool:
    node, kind = link.source, transmitter.identify(link.source)
    words = " ".join([node.name, *node.strings("compatible")])
    return bool(link.number and (not kind.is_controller if kind else PASSES_ON.search(words)))


def follow(link: Link, findings: Findings) -> Iterator[Link]:
    """Yield `link`, then each enabled link upstream of it, towards the display controller."""
    seen = set()
    while link.source not in seen:
        yield link
        seen.add(link.source)
        inputs = inputs_of(link.source) if has_input(link) else []
        working = [(end, remote) for end, remote in inputs if enabled(end) and enabled(remote)]
        if inputs and not working:
            end, remote = inputs[0]
            off = end if not enabled(end) else remote
            while off.parent and not enabled(off.parent):
                off = off.parent
            Subject(link.source, findings).fault("port@0", f"{shown(off)} is disabled, so no "
                                                 "picture comes this way")
        if not working:
            return
        end, remote = working[0]
        link = Link(remote, end.parent or end)


def check_needs(link: Link, kind: Transmitter, findings: Findings) -> None:
    for node in link.source.root.walk():
        if any(name in kind.needs for name in node.strings("compatible")) and not enabled(node):
            Subject(node, findings).fault("status", f"this is disabled, and the {kind.name} needs "
                                          "it")


def check_alone(video_port: Node, ours: list[Node], findings: Findings) -> None:
    for end in ports.children(video_port, "endpoint"):
        remote = end.first_target("remote-endpoint")
        if remote and enabled(remote) and ports.owner_of(remote) not in ours:
            Subject(remote, findings).fault("status", "this takes the panel's video port, which "
                                            "must feed no other output; disable it")


def dsi_lanes(steps: list[Link]) -> int:
    counts = [len(end.cells("data-lanes")) for step in steps[1:]
              for end in (*ports.children(step.port, "endpoint"), step.end)]
    return next((count for count in counts if 0 < count <= MAX_DSI_LANES), MAX_DSI_LANES)


def check(panel: Node, model: Model, findings: Findings, ours: bool) -> Path:
    links = transmitter.links_to(panel)
    if not links:
        findings.unchecked.append("the transmitter, which is not in this input")
        return Path()

    source = links[0].source
    if kind := transmitter.identify(source):
        transmitter.check(kind, model, links, findings, ours)
    elif encoder.link_of(source):
        findings.unchecked.append(f"what the hardware of {shown(source)} can send")
    else:
        why = "whose node is not in this input" if is_partial(source) else "which is not known"
        findings.unchecked.append(f"the transmitter {shown(source)}, {why}")

    routes = [list(follow(link, findings)) for link in links]
    parts = [(step, kind) for step in routes[0] if (kind := transmitter.identify(step.source))]
    for step, kind in parts:
        check_needs(step, kind, findings)
    if parts and parts[0][1].alone and routes[0][1:] and (port := routes[0][1].end.parent):
        check_alone(port, [link.source for link in links], findings)
    if not any(kind.pll_hz or kind.forces_khz for _, kind in parts):
        findings.unchecked.append("the clock that the SoC really makes")
    return Path(tuple(kind for _, kind in parts), dsi_lanes(routes[0]))
