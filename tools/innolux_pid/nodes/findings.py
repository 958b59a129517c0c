# SPDX-License-Identifier: GPL-2.0-only
"""The results of checking a node, and the checks that apply to any node."""

import difflib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ..readers.fdt import UNKNOWN, Node
from ..readers.timing_node import PASTED, enabled, shown

# Properties that the kernel or a boot loader reads in any node. extras/names.c has the same list.
COMMON = re.compile(r"compatible|name|status|label|reg|(linux,)?phandle|pwm-names|power-domains"
                    r"|#address-cells|#size-cells|(pinctrl-|bootph-|u-boot,|assigned-clock).*")
# The difflib similarity from which a property name counts as a misspelling of another
MISSPELT = 0.8
WIRE = re.compile(r".*-(supply|gpios?)|gpios?|pwms?")


@dataclass
class Findings:
    faults: list[str] = field(default_factory=list)
    undecided: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Each pin's polarity, in words
    pins: list[str] = field(default_factory=list)
    # What was not checked
    unchecked: list[str] = field(default_factory=list)


def is_partial(node: Node) -> bool:
    """Whether the rest of this node is in a file that is not part of the input"""
    return node.name.startswith(("&", PASTED))


@dataclass
class Subject:
    """A node that is being checked"""

    node: Node
    findings: Findings

    def __contains__(self, name: str) -> bool:
        return name in self.node.values

    def has_gpio(self, name: str) -> bool:
        """The kernel also takes the old suffix, -gpio."""
        return name in self or name.removesuffix("s") in self

    def say(self, where: list[str], name: str, text: str) -> None:
        if (line := f"{shown(self.node)}: {name}: {text}") not in where:
            where.append(line)

    def fault(self, name: str, text: str) -> None:
        self.say(self.findings.faults, name, text)

    def doubt(self, name: str, text: str) -> None:
        self.say(self.findings.undecided, name, text)

    def warn(self, name: str, text: str) -> None:
        self.say(self.findings.warnings, name, text)

    def lacks(self, name: str, text: str) -> None:
        if is_partial(self.node):
            self.doubt(name, f"{text}, unless the rest of this node has it")
        else:
            self.fault(name, text)

    def numbers(self, name: str, node: Node | None = None) -> list[int] | None:
        """The property's cells, or None if the property is absent or needs a missing macro"""
        node = node or self.node
        if UNKNOWN in node.cells(name):
            self.doubt(name, "its value needs a macro that is missing")
        elif name in node.values:
            return node.cells(name)
        return None

    def one_of(self, name: str, allowed: tuple[int, ...], node: Node | None = None) -> None:
        cells = self.numbers(name, node)
        if cells is not None and not (cells and cells[0] in allowed):
            self.fault(name, f"must be {', '.join(map(str, allowed[:-1]))} or {allowed[-1]}")

    def target(self, name: str, what: str, looks_right: Callable[[Node], bool]) -> Node | None:
        """The node that a property names, if there is nothing wrong with it"""
        if name not in self:
            return None
        node = self.node.first_target(name)
        if self.node.cell(name) == UNKNOWN:
            self.doubt(name, "its value needs a macro that is missing")
        elif not node:
            self.fault(name, f"must name {what}")
        elif not enabled(node):
            self.fault(name, f"{shown(node)} is disabled, so the probe would wait for ever")
        elif not is_partial(node) and not looks_right(node):
            self.doubt(name, f"must name {what}, and {shown(node)} does not look like one")
        else:
            return node
        return None

    def check_names(self, known: Iterable[str], shared: bool = False,
                    needless: Iterable[str] = ()) -> None:
        """Report the properties that our driver does not know.

        An unknown supply, GPIO or PWM is a fault only if it looks like a misspelling of a property
        that the node lacks. Any other unknown property may come from the base tree, where an
        overlay cannot delete it, and gets a warning.

        A `shared` node is for another driver too, and gets only warnings. The `needless` names are
        known, but do not count as lacking.
        """
        known = list(known)
        lacking = [name for name in known if not self.has_gpio(name) and name not in needless]
        for name in self.node.values:
            if name in known or name + "s" in known and "-gpio" in name or COMMON.fullmatch(name):
                continue
            meant = ([each for each in lacking if each.endswith("-" + name)]
                     or difflib.get_close_matches(name, lacking, 1, MISSPELT))
            near = meant if WIRE.fullmatch(name) else difflib.get_close_matches(name, lacking, 1)
            text = "the driver does not know it" + (f"; is it {near[0]}?" if near else "")
            (self.fault if WIRE.fullmatch(name) and meant and not shared else self.warn)(name, text)
