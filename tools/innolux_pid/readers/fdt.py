# SPDX-License-Identifier: GPL-2.0-only
"""A flattened device tree as nodes, with the fragments of an overlay put in their places."""

import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count

import libfdt  # type: ignore[import]

from ..text import BadInput

MAGIC = b"\xd0\x0d\xfe\xed"
MAX_DEPTH = 64
MAX_ENTRIES = 100_000
# In source that we give to dtc, this prefix replaces the "&" of a node known only by its label.
LABELLED = "label+"
# The first phandle to assign to the labels that an overlay takes from its base tree
LABELS = 0xf0000000
# The value of a cell whose macro is missing
UNKNOWN = 0xfffffffe


@dataclass(eq=False)
class Node:
    name: str
    parent: "Node | None" = None
    values: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)
    # The nodes by their phandles. Only the root has this index.
    phandles: dict[bytes, "Node"] = field(default_factory=dict, repr=False)

    @property
    def path(self) -> str:
        return f"{self.parent.path.rstrip('/')}/{self.name}" if self.parent else "/"

    def strings(self, name: str) -> list[str]:
        return self.values.get(name, b"").decode(errors="replace").split("\0")[:-1]

    def cells(self, name: str) -> list[int]:
        value = self.values.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def cell(self, name: str) -> int | None:
        return next(iter(self.cells(name)), None)

    @property
    def root(self) -> "Node":
        return self.parent.root if self.parent else self

    def follow(self, name: str) -> "Node | None":
        """The node that a property points to, if the input says anything about that node"""
        node = by_phandle(self.root, self.values.get(name))
        return node if node and node.values.keys() - {"phandle"} else None

    def first_target(self, name: str) -> "Node | None":
        """The node of a property's first cell, even if only its label is known"""
        return by_phandle(self.root, self.values.get(name, b"")[:4])

    def child(self, name: str) -> "Node":
        if self.path.count("/") > MAX_DEPTH:
            raise BadInput(f"this tree is over {MAX_DEPTH} nodes deep")
        return self.children.setdefault(name, Node(name, self))

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def absorb(self, other: "Node") -> None:
        self.values |= other.values
        for name, child in other.children.items():
            self.child(name).absorb(child)


def unflatten(blob: bytes) -> Node:
    libfdt.check_err(libfdt.fdt_check_full(bytearray(blob), len(blob)))
    tree, entries = libfdt.FdtRo(blob), count(1)

    def offsets(first: Callable[..., int], after: Callable[..., int], of: int) -> Iterator[int]:
        offset = first(of, libfdt.QUIET_NOTFOUND)
        while offset >= 0:
            if next(entries) > MAX_ENTRIES:
                raise BadInput(f"this tree has over {MAX_ENTRIES} nodes and properties")
            yield offset
            offset = after(offset, libfdt.QUIET_NOTFOUND)

    def fill(node: Node, at: int) -> Node:
        for offset in offsets(tree.first_property_offset, tree.next_property_offset, at):
            value = tree.get_property_by_offset(offset)
            node.values[value.name] = bytes(value)
        for offset in offsets(tree.first_subnode, tree.next_subnode, at):
            fill(node.child(tree.get_name(offset).encode().decode().replace(LABELLED, "&")), offset)
        return node

    return fill(Node(""), 0)


def resolve_labels(root: Node) -> None:
    """Each label of the base tree that an overlay uses becomes a node of that name."""
    nodes = {node.path: node for node in root.walk()}
    fixups = root.children.get("__fixups__", Node(""))
    for number, label in enumerate(fixups.values):
        phandle = root.child("&" + label).values["phandle"] = struct.pack(">I", LABELS + number)
        for place in fixups.strings(label):
            path, name, offset = place.rsplit(":", 2)
            value, at = nodes[path].values[name], int(offset)
            nodes[path].values[name] = value[:at] + phandle + value[at + 4:]


def target_of(root: Node, fragment: Node) -> Node:
    if paths := fragment.strings("target-path"):
        node = root
        for name in filter(None, paths[0].split("/")):
            node = node.child(name)
        return node
    return by_phandle(root, fragment.values.get("target")) or root.child(fragment.name)


def index(root: Node) -> None:
    root.phandles = {node.values[name]: node for node in reversed(list(root.walk()))
                     for name in ("linux,phandle", "phandle") if node.values.get(name)}


def by_phandle(root: Node, phandle: bytes | None) -> Node | None:
    return root.phandles.get(phandle or b"")


def parse(blob: bytes) -> Node:
    try:
        root = unflatten(blob)
        resolve_labels(root)
    # libfdt raises SystemError for a name that is not UTF-8.
    except (libfdt.FdtException, SystemError, ValueError, KeyError) as error:
        raise BadInput("this device tree blob is cut short or garbled") from error
    for fragment in list(root.children.values()):
        if "__overlay__" in fragment.children:
            del root.children[fragment.name]
            index(root)
            target_of(root, fragment).absorb(fragment.children["__overlay__"])
    for name in ("__fixups__", "__local_fixups__", "__symbols__", "__overrides__", "aliases"):
        root.children.pop(name, None)
    index(root)
    return root
