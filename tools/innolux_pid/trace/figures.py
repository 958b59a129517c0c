# SPDX-License-Identifier: GPL-2.0-only
"""The model of a capture: by its name, or from the figures that record.sh found in the tree."""

import struct

from .. import description
from ..description import PANEL
from ..model import Model, all_models, built_in
from ..readers import described
from ..readers.fdt import Node
from ..text import BadInput

STRINGS = (description.PINS, description.MAPPINGS)


class Figures:
    def __init__(self) -> None:
        self.name = ""
        self.node = Node("figure", Node(""))

    def add(self, name: str, words: list[str]) -> None:
        if name not in description.NAMES:
            raise BadInput(f"there is no figure {name[:40]}")
        if name in STRINGS:
            self.node.values[name] = "\0".join([*words, ""]).encode()
        elif all(word.isdecimal() and int(word) < 2**32 for word in words):
            self.node.values[name] = struct.pack(f">{len(words)}I", *map(int, words))
        else:
            raise BadInput(f"the figure {name} must be whole numbers")

    def model(self) -> Model:
        node = self.node
        if not self.name:
            raise BadInput("the capture names no model; give one with --model")
        if not node.values or any(each.compatible == self.name for each in all_models()):
            return built_in(self.name)
        if description.BITS not in node.values:
            raise BadInput(f"the capture has only some figures of {self.name}; give its model "
                           "file with --model")
        node.values["compatible"] = f"{self.name}\0{description.fallback(PANEL)}\0".encode()
        model = described.with_pins(node, described.with_identity(node, PANEL), PANEL)
        return described.with_waits(node, described.with_link(node, model))
