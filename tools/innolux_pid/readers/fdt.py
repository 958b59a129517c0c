# SPDX-License-Identifier: GPL-2.0-only
"""A flattened device tree as nodes, with the fragments of an overlay put in their places."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..text import BadInput

MAGIC = b"\xd0\x0d\xfe\xed"
BEGIN_NODE, END_NODE, PROPERTY, NOP, END = 1, 2, 3, 4, 9
MAX_DEPTH = 64
MAX_ENTRIES = 100_000
# In a source, this stands for the "&" of a node that is known only by its label.
LABELLED = "label+"
# The first phandle that such a node gets in an overlay
LABELS = 0xf0000000
# In place of a cell whose macro is missing
UNKNOWN = 0xfffffffe


@dataclass(eq=False)
class Node:
    name: str
    parent: "Node | None" = None
    values: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)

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
    size, at, names = struct.unpack_from(">3I", blob, 4)
    if size > len(blob):
        raise ValueError
    node = top = Node("")
    count = 0
    while (token := struct.unpack_from(">I", blob, at)[0]) != END:
        at, count = at + 4, count + 1
        if count > MAX_ENTRIES:
            raise BadInput(f"this tree has over {MAX_ENTRIES} nodes and properties")
        if token == BEGIN_NODE:
            end = blob.index(0, at)
            node, at = node.child(blob[at:end].decode().replace(LABELLED, "&")), end + 1
        elif token == PROPERTY:
            length, name = struct.unpack_from(">2I", blob, at)
            at += 8 + length
            key = blob[names + name:blob.index(0, names + name)].decode()
            node.values[key] = blob[at - length:at]
        elif token == END_NODE and node.parent:
            node = node.parent
        elif token != NOP:
            raise ValueError
        at += -at % 4
    if node is not top:
        raise ValueError
    top.children[""].parent = None
    return top.children[""]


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


def by_phandle(root: Node, phandle: bytes | None) -> Node | None:
    return next((node for node in root.walk() if phandle and phandle in (
        node.values.get("phandle"), node.values.get("linux,phandle"))), None)


def parse(blob: bytes) -> Node:
    try:
        root = unflatten(blob)
        resolve_labels(root)
    except (struct.error, ValueError, KeyError) as error:
        raise BadInput("this device tree blob is cut short or garbled") from error
    for fragment in list(root.children.values()):
        if "__overlay__" in fragment.children:
            del root.children[fragment.name]
            target_of(root, fragment).absorb(fragment.children["__overlay__"])
    for name in ("__fixups__", "__local_fixups__", "__symbols__", "__overrides__", "aliases"):
        root.children.pop(name, None)
    return root
