# SPDX-License-Identifier: GPL-2.0-only
"""Parsing a timing node of a device tree, and helpers for any node's status and path."""

import re
import struct

from ..description import DELAYS
from ..model import MAX_WAIT_MS, WAIT_KEYS
from ..text import BadInput
from ..timing import Timing
from .base import from_lengths
from .fdt import Node

LENGTHS = [axis + name for axis in "hv"
           for name in ("active", "front-porch", "sync-len", "back-porch")]
FLAGS = ("interlaced", "doublescan", "doubleclk")
LEVELS = ("hsync-active", "vsync-active", "de-active")
# The name prefix of the nodes that fragment.py makes up to hold pasted lines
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


def delays_of(node: Node | None) -> list[int] | None:
    """The node's innolux,delays-ms, or None if it is absent or the drivers would refuse it"""
    cells = node.cells(DELAYS) if node else []
    valid = len(cells) == len(WAIT_KEYS) and all(0 < ms <= MAX_WAIT_MS for ms in cells)
    return cells if valid else None


def enabled(node: Node | None) -> bool:
    return not node or (node.strings("status") or ["ok"])[0] in ("ok", "okay") and enabled(
        node.parent)


def shown(node: Node) -> str:
    return re.sub(rf"^/(?:{PASTED}\d+/?|(?=&))", "", node.path) or "the pasted properties"
