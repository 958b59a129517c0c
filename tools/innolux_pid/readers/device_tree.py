# SPDX-License-Identifier: GPL-2.0-only
"""The timings of a compiled device tree, as the kernel would take them."""

import re
import struct
from collections.abc import Iterator
from functools import partial

from ..model import Model, all_models
from ..text import BadInput
from ..timing import Timing
from .base import DE_LOW, Found, Source, attempt, from_lengths
from .fdt import Node, by_phandle
from .unread import vendor_refusal

LENGTHS = [axis + name for axis in "hv"
           for name in ("active", "front-porch", "sync-len", "back-porch")]
FLAGS = ("interlaced", "doublescan", "doubleclk")
LEVELS = ("hsync-active", "vsync-active", "de-active")
# What a fragment is put into, to make a tree of it
PASTED = "pasted-"
DISABLED = "it is disabled"


def typical(node: Node, name: str) -> int:
    value = node.values[name]
    if len(value) not in (4, 12):
        raise BadInput(f"{name} must be one number, or three; is a macro missing?")
    return int.from_bytes(value[4:8] or value, "big")


def level(node: Node, name: str) -> bool | None:
    value = node.values.get(name, b"")
    return bool(struct.unpack_from(">I", value)[0]) if len(value) >= 4 else None


def parse(node: Node) -> Timing:
    if lacking := [name for name in ("clock-frequency", *LENGTHS) if name not in node.values]:
        raise BadInput(f"this timing node lacks {', '.join(lacking)}")
    flags = [name for name in FLAGS if name in node.values]
    flags += ["-+"[high] + name[:5] for name in LEVELS[:2]
              if (high := level(node, name)) is not None]
    return from_lengths(typical(node, "clock-frequency"),
                        [typical(node, name) for name in LENGTHS], " ".join(flags))


def is_timing(node: Node) -> bool:
    """A frame buffer may give its size alone, and another binding a few porches."""
    lengths = len(node.values.keys() & {*LENGTHS})
    named = "timing" in node.name
    # A label of a file that is missing may be that of a timing which is changed here.
    return (node.name == "panel-timing" or lengths > 2 or named and lengths > 0
            or node.name.startswith("&") and (lengths > 0 or named and "clock-frequency"
                                              in node.values))


def model_of(node: Node) -> Model | None:
    return next((model for model in all_models()
                 if model.compatible in node.strings("compatible")), None)


def enabled(node: Node | None) -> bool:
    return not node or (node.strings("status") or ["ok"])[0] in ("ok", "okay") and enabled(
        node.parent)


def shown(node: Node) -> str:
    return re.sub(rf"^/(?:{PASTED}\d+/?|(?=&))", "", node.path) or "the pasted properties"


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
    found.faults += [DE_LOW] * (level(node, "de-active") is False)
    read_by_driver = node.name == "panel-timing" and parent is owner

    if is_list(parent):
        native = by_phandle(root, parent.values.get("native-mode"))
        if "native-mode" not in parent.values:
            native = next(iter(parent.children.values()))
        if native and native.parent is parent and native is not node:
            found.passed_over = "it is not the native mode"
    if node.values.get("clock-frequency") in (bytes(4), bytes(12)) and not read_by_driver:
        found.passed_over = "it has no clock"
    if not enabled(owner):
        found.passed_over = found.passed_over or DISABLED
    if model_of(owner) and not read_by_driver and "panel-timing" in owner.children:
        found.passed_over = "the driver reads only panel-timing"
    elif not read_by_driver and (model_of(owner) or is_list(parent)):
        found.notes.append("WARNING: the driver ignores this node and runs its own modes. It reads "
                           "only a child of the panel that is called panel-timing.")
    return found


def read(root: Node, source: Source) -> Iterator[Found]:
    founds = [timing_in(root, node) for node in root.walk() if is_timing(node)]
    for node in filter(enabled, root.walk()):
        output = output_of(node) or "/"
        if why := vendor_refusal(" ".join(node.values)):
            founds.append(Found(shown(node), problem=why, output=output_of(node)))
        elif model := model_of(node):
            source.outputs[output] = model
            if not any(each.output == output and not each.passed_over for each in founds):
                founds.append(Found(shown(node), model.tables[0].offer, output=output, notes=[
                    "This node has no panel-timing, so the driver prefers its own first mode."]))

    # A .dtsi leaves its panel for the board to enable.
    if all(found.passed_over for found in founds):
        for found in founds:
            if found.passed_over == DISABLED:
                found.passed_over = ""
                found.notes.append("This node is disabled. It is checked since no other is there.")
    yield from founds
