# SPDX-License-Identifier: GPL-2.0-only
"""Turning a paste, a patch, or a file with missing includes into source that dtc accepts.

Only the nesting is parsed here. Properties that are not checked are left out, since they may need
macros that are missing, and dtc reads the rest. Each line keeps its number.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..description import DELAYS
from ..text import BadInput
from . import amlogic, rockchip_nodes
from .fdt import LABELLED, UNKNOWN
from .helpers import MARKER, OWN
from .timing_node import FLAGS, LENGTHS, LEVELS, PASTED
from .unread import vendor_refusal

TIMING = ("clock-frequency", *LENGTHS, *LEVELS, *FLAGS)
KEPT = (*TIMING, "compatible", "status", "native-mode", "target", "target-path", "phandle", DELAYS)
# The further properties to keep for a vendor's display stack, and how to recognise such a text
SETUP = (*amlogic.PROPERTIES, *rockchip_nodes.PROPERTIES)
FOR_A_STACK = re.compile('basic_setting|lcd_timing|dst-timing|"simple-panel"|rk628')
# If the text has one of our nodes, every property is kept.
OURS = re.compile('"innolux,|innolux,vcc-max')
# A value that dtc takes without any include
PLAIN = re.compile(r'\s*[^=]*=(?:\s*(?:<(?:\s*(?:(?:0x[0-9a-fA-F]+|\d+|&\w+)\b|&\{/[^{}]*\}'
                   r'|\((?:[\s|+*/-]|\d+\b)*\)))*\s*>|"[^"]*")\s*,?)+')
# From the kernel's include/dt-bindings
MACROS = {"GPIO_ACTIVE_HIGH": 0, "GPIO_ACTIVE_LOW": 1, "GPIO_OPEN_SOURCE": 2, "GPIO_OPEN_DRAIN": 6,
          "GPIO_PULL_UP": 16, "GPIO_PULL_DOWN": 32, "PWM_POLARITY_INVERTED": 1}
MACRO = re.compile(rf"\b(?:{'|'.join(MACROS)})\b")
MISSING_MACRO = re.compile(r"(?<![\w&])[A-Za-z_]\w*(?:\([^()]*\))?|\([^()]*[A-Za-z_][^()]*\)")
MENTION = re.compile(rf"(?<![\w-])(?:{'|'.join((*LENGTHS, *LEVELS))})\s*=")

TOKEN = re.compile(r'^# \d+ ".*$|"(?:[^"\\\n]|\\.)*"|&\{[^{}\n]*\}|[{};]', re.M)
NODE = re.compile(r"((?:\w+:\s*)*)(&\{[^{}]*\}|&\w+|(?<!\S)/|[\w,.+@-]+)\s*$")
PROPERTY = re.compile(r"^\s*(?:\w+:\s*)?([\w,.+#?-]+)\s*(?:=|\Z)", re.M)
DELETION = re.compile(r"/delete-(?:node|property)/\s*(\S+)\s*$")


class Place(NamedTuple):
    file: str
    line: int

    def before(self, text: str) -> str:
        """`text`, which ends here, with a line marker for dtc"""
        return f'\n# {max(self.line - text.count(chr(10)), 1)} "{self.file}"\n{text}'

    def refuse(self, why: str) -> BadInput:
        return BadInput(f"{self.file}, " * (self.file != OWN) + f"line {self.line}: {why}")


def statements(text: str) -> Iterator[tuple[Place, str, str]]:
    """For each statement: where it ends, its text, and the brace or semicolon after it"""
    start, body, name, line = 0, "", OWN, 1
    for token in (*TOKEN.finditer(text), None):
        if token and token[0][0] in '"&':
            continue
        piece = text[start:token.start() if token else None]
        body, line, start = body + piece, line + piece.count("\n"), token.end() if token else 0
        if token and (marker := MARKER.match(token[0])):
            name, line = marker[2], int(marker[1]) - 1
        else:
            yield Place(name, line), body, token[0] if token else ""
            body = ""


def plain(name: str, text: str) -> str:
    """The property with UNKNOWN for each cell, or for the whole value, that dtc would not take"""
    if "=" not in text:
        return name
    text = MACRO.sub(lambda macro: str(MACROS[macro[0]]), text)
    if not PLAIN.fullmatch(text):
        text = re.sub("<[^<>]*>", lambda cells: MISSING_MACRO.sub(str(UNKNOWN), cells[0]), text)
    return text if PLAIN.fullmatch(text) else f"{name} = <{UNKNOWN}>"


class Completer:
    def __init__(self, for_a_stack: bool, everything: bool) -> None:
        self.setup = SETUP if for_a_stack else ()
        self.everything = everything
        self.out: list[str] = []
        # For each open node, the timing properties that it has
        self.open: list[set[str]] = []
        # The names in the node that is made up to hold pasted lines; None while no such node is
        # open
        self.pasted: set[str] | None = None

    def end_paste(self) -> None:
        if self.pasted is not None:
            self.out.append("}; };")
        self.pasted = None

    def paste(self, name: str) -> None:
        """Put a top-level property or node into a made-up parent node.

        `name` ends with "{" if it is a node. A new parent begins when a node repeats, or when a
        property follows a node, which dtc forbids.
        """
        if self.open:
            return
        if self.pasted and (name.endswith("{") and name in self.pasted or not name.endswith("{")
                            and any(each.endswith("{") for each in self.pasted)):
            self.end_paste()
        if self.pasted is None:
            self.out.append(f"/ {{ {PASTED}{len(self.out)} {{")
            self.pasted = set()
        self.pasted.add(name)

    def close_all(self, place: Place) -> None:
        if any(names & {*LENGTHS} for names in self.open):
            raise place.refuse("this timing node is cut short; it has no closing brace")
        self.out += ["};"] * len(self.open)
        self.open.clear()
        self.end_paste()

    def begin(self, place: Place, body: str) -> str:
        head = NODE.search(body[-300:])
        labels, name = head.groups() if head else ("", f"unnamed-{len(self.out)}")
        if name[0] in "&/":
            self.close_all(place)
        else:
            self.paste(name + "{")
        self.out.append(place.before(f"{labels}{name} {{"))
        self.open.append(set())
        return body

    def statement(self, place: Place, body: str) -> str:
        if deletion := DELETION.search(body):
            if deletion[1][0] == "&":
                self.close_all(place)
            if self.open or deletion[1][0] == "&":
                self.out.append(place.before(deletion[0] + ";"))
            return body
        found = PROPERTY.search(body)
        if not found:
            return body
        kept, name = body[found.start():], found[1]
        # Other nodes have a clock-frequency too, and its macro may be missing.
        if name == "clock-frequency" and re.search(r"<.*\b[A-Za-z_]", kept, re.S):
            kept = name
        elif name in self.setup and name != "pwms":
            kept = kept if PLAIN.fullmatch(kept) else name
        elif vendor_refusal(name):
            kept = name
        elif name not in KEPT:
            if name not in self.setup and not (self.everything and (self.open or "=" in kept)):
                return body
            if MENTION.search(kept):  # the property lacks its semicolon
                return body
            kept = plain(name, kept)
        self.paste(name)
        self.out.append(place.before(f"{kept};"))
        if self.open:
            self.open[-1].add(name)
        return body[:found.start()] if kept != name else body

    def take(self, place: Place, body: str, end: str) -> None:
        left = (self.begin(place, body) if end == "{" else self.statement(place, body)
                if end == ";" else body)
        if MENTION.search(left) or end != ";" and re.search(r"clock-frequency\s*=", left):
            raise place.refuse("a timing property is cut short here, or lacks its semicolon")
        if end == "}" and self.open:
            self.open.pop()
            self.out.append("};")
        elif end == "}":
            self.end_paste()
        elif not end:
            self.close_all(place)


def complete(text: str) -> str:
    completer = Completer(bool(FOR_A_STACK.search(text)), bool(OURS.search(text)))
    for statement in statements(text):
        completer.take(*statement)
    body = "\n".join(completer.out)

    # Each label or path that is referenced but not defined becomes an empty node.
    bare = re.sub(r'"(?:[^"\\\n]|\\.)*"', "", body)
    labels = set(re.findall(r"&([A-Za-z_]\w*)", bare)) - set(re.findall(r"(\w+):", bare))
    nodes = [f"/ {{ {label}: {LABELLED}{label} {{}}; }};" for label in sorted(labels)]
    for path in re.findall(r"&\{/([^{}]+)\}", bare):
        names = path.strip("/").split("/")
        nodes.append("/ {" + "".join(f"{name} {{" for name in names) + "};" * (len(names) + 1))
    return "\n".join(["/dts-v1/; / {};", *nodes, body, ""])
