# SPDX-License-Identifier: GPL-2.0-only
"""The timings of a compiled device tree, as the kernel would take them."""

from collections.abc import Iterator
from functools import partial

from .. import nodes, padding
from ..description import PANEL, TIMINGS
from ..nodes.findings import Findings
from . import amlogic, rk628_bridge, rockchip_nodes
from .base import DE_LOW, Found, Source, attempt
from .described import has_figures, model_of, refuse_wrong
from .fdt import Node, by_phandle
from .timing_node import DISABLED, LENGTHS, PASTED, delays_of, enabled, level, parse, shown
from .unread import vendor_refusal


def is_timing(node: Node) -> bool:
    """Whether this is a timing node.

    One or two lengths are not enough: a frame buffer's node may have a size, and another binding a
    few porches.
    """
    lengths = len(node.values.keys() & {*LENGTHS})
    named = "timing" in node.name
    # A node known only by its label may override part of a timing from a missing file.
    return (node.name == "panel-timing" or lengths > 2 or named and lengths > 0
            or node.name.startswith("&") and (lengths > 0 or named and "clock-frequency"
                                              in node.values))


def is_table(node: Node) -> bool:
    """Whether this node is a timing table of a panel that the tree describes"""
    panel = node.parent.parent if node.parent and node.parent.name == TIMINGS else None
    return bool(panel and has_figures(panel, PANEL))


def output_of(owner: Node) -> str | None:
    if not owner.parent or owner.name.startswith(PASTED) and not model_of(owner):
        return None
    return shown(owner) + "".join(f" ({name})" for name in owner.strings("compatible")[-1:])


def is_list(node: Node) -> bool:
    return node.name == "display-timings" or "native-mode" in node.values


def owner_of(node: Node) -> Node:
    if "compatible" in node.values or not node.parent or node.name.startswith((PASTED, "&")):
        return node
    return node.parent.parent or node.parent if is_list(node.parent) else node.parent


def timing_in(root: Node, node: Node) -> Found:
    owner, parent = owner_of(node), node.parent or node
    found = attempt(Found(shown(node), output=output_of(owner)), partial(parse, node))
    if "simple-panel" in owner.strings("compatible") and not model_of(owner):
        found.setup = rockchip_nodes.simple_panel(owner)
    elif level(node, "de-active") is False:
        found.faults.append(DE_LOW)
    rk628_bridge.read_bridge(owner, found)
    read_by_driver = node.name == "panel-timing" and parent is owner

    if is_list(parent):
        native = by_phandle(root, parent.values.get("native-mode"))
        if "native-mode" not in parent.values:
            native = next(filter(is_timing, parent.children.values()))
        if not native or not is_timing(native):
            label = f" {native.name}" if native and native.name.startswith("&") else ""
            found.problem = (f"the native-mode{label} is not in this input, so the timing in force "
                             "is not known; give the file that has it")
        elif native is not node:
            found.passed_over = "it is not the native mode"
    if node.values.get("clock-frequency") in (bytes(4), bytes(12)) and not read_by_driver:
        found.passed_over = "it has no clock"
    if rk628_bridge.is_scaler(owner):
        found.passed_over = "it feeds the RK628"
    if not enabled(owner):
        found.passed_over = found.passed_over or DISABLED
    if model_of(owner) and not read_by_driver and "panel-timing" in owner.children:
        found.passed_over = "the driver reads only panel-timing"
    elif not read_by_driver and not found.setup and (model_of(owner) or is_list(parent)):
        found.notes.append("WARNING: the driver ignores this node and runs its own modes. It reads "
                           "only a child of the panel that is called panel-timing.")
    return found


def report(findings: Findings, founds: list[Found], source: Source) -> None:
    for found in founds:
        found.board_faults += [each for each in findings.faults if each not in found.board_faults]
        found.undecided += [each for each in findings.undecided if each not in found.undecided]
    source.notes += [*(f"WARNING: {warning}" + "." * (warning[-1] != "?")
                       for warning in findings.warnings),
                     *(f"{pin}." for pin in dict.fromkeys(findings.pins))]
    source.unchecked += findings.unchecked


def check_paths(root: Node, founds: list[Found], source: Source) -> None:
    """Check the path from the display controller to each panel with ports, under any driver."""
    for node in root.walk():
        if not enabled(node) or not nodes.ports.ports_of(node):
            continue
        own = [found for found in founds if found.output and not found.passed_over
               and found.output == output_of(node)]
        model = model_of(node) or source.model or source.outputs.get(output_of(node) or "")
        if own and model and model.tables:
            findings = Findings()
            path = nodes.path.check(node, model, findings, bool(model_of(node)))
            report(findings, own, source)
            for found in own:
                found.path = path


def read(root: Node, source: Source) -> Iterator[Found]:
    refuse_wrong(root)
    founds = [timing_in(root, node) for node in root.walk() if is_timing(node)
              and node.name not in rockchip_nodes.RK628_TIMINGS and not is_table(node)]
    founds += rockchip_nodes.read_rk628s(root, founds)
    for found in founds:
        named = found.setup and (found.setup.backlight_of or found.setup.supply_of)
        if named and found.output and not found.passed_over:
            source.outputs[found.output] = named
        if found.setup and (supply := found.setup.supply_of) and supply.waits_given:
            found.delays_ms = list(supply.waits.values())
    founds += amlogic.read(root, source)
    for node in filter(enabled, root.walk()):
        output = output_of(node) or "/"
        if why := vendor_refusal(" ".join(node.values)):
            founds.append(Found(shown(node), problem=why, output=output_of(node)))
        elif model := model_of(node):
            source.outputs[output] = model
            pads = nodes.encoder.pads_lines(node)
            if not any(each.output == output and not each.passed_over for each in founds):
                offer = model.tables[0].offer
                offer = padding.unpadded(model, offer) if pads else offer
                founds.append(Found(shown(node), offer, output=output, notes=[
                    "This node has no panel-timing, so the driver prefers its own first mode."]))
                rk628_bridge.read_bridge(node, founds[-1])
            for found in founds:
                if found.output == output:
                    found.delays_ms, found.ours = delays_of(node), model.with_waits(delays_of(node))
                    found.pad_lines = pads

    # A .dtsi leaves its panel for the board to enable.
    if all(found.passed_over for found in founds):
        for found in founds:
            if found.passed_over == DISABLED:
                found.passed_over = ""
                found.notes.append("This node is disabled. It is checked since no other is there.")

    findings = nodes.check(root, source.model)
    report(findings, founds, source)
    check_paths(root, founds, source)
    source.unchecked.append("pin multiplexing, and the wiring itself")
    if not founds and "compatible" in root.values:
        source.notes.append("No node of this tree has a compatible of ours. If an overlay adds the "
                            "panel, apply that first.")
    yield from founds
