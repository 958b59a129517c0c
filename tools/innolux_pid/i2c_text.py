# SPDX-License-Identifier: GPL-2.0-only
"""Parsing a script of a panel's I2C commands, and printing the commands as a script."""

import math
import re
import shlex
from collections.abc import Iterable
from fractions import Fraction

from . import i2c_file, i2c_tools, shell
from .i2c_file import Item, Message, Section, Transfer, Wait
from .model import Model, all_models, find_model
from .text import BadInput, name_key

# The default unit of each sleep command, and the units that may follow its number, all in ms
VERBS = {"wait": Fraction(1), "msleep": Fraction(1), "sleep": Fraction(1000),
         "usleep": Fraction(1, 1000)}
UNITS = {"ms": Fraction(1), "s": Fraction(1000), "us": Fraction(1, 1000)}


def model_with_bus(name: str) -> Model:
    model = find_model(name)
    if not model.i2c:
        able = " and the ".join(each.name for each in all_models() if each.i2c)
        raise BadInput(f"the {model.name} has no I2C pins; the {able} have")
    return model


class Script:
    def __init__(self, model: Model | None) -> None:
        self.model = model
        self.items: list[Item] = []
        self.bus: str | None = None
        self.size = i2c_file.HEADER_SIZE + i2c_file.END_SIZE
        self.waited = 0

    def add(self, item: Item) -> None:
        self.size += len(i2c_file.encode_item(item))
        if self.size > i2c_file.MAX_SIZE:
            raise BadInput("the file would be larger than 64 KiB")
        self.items.append(item)

    def set_model(self, name: str) -> None:
        if self.model and self.model.described and name_key(name) in map(
                name_key, (self.model.name, self.model.compatible)):
            return
        model = model_with_bus(name)
        if self.model and self.model != model:
            raise BadInput(f"the {model.name} is named here, and the {self.model.name} before")
        self.model = model

    def wait(self, verb: str, text: str) -> None:
        found = re.fullmatch(r"([0-9]{1,9}(?:\.[0-9]{0,9})?|\.[0-9]{1,9}) ?(ms|us|s)?", text)
        if not found:
            raise BadInput(f"cannot read the time {text!r}; write 'wait 20ms' or 'sleep 0.02'")
        ms = math.ceil(Fraction(found[1]) * UNITS.get(found[2], VERBS[verb]))
        self.waited += ms
        if self.waited > i2c_file.MAX_WAIT_MS:
            raise BadInput(f"the waits add up to {self.waited} ms, over {i2c_file.MAX_WAIT_MS}")
        self.add(Wait(ms))

    def section(self, name: str) -> None:
        def key(text: str) -> str:
            return text.lower().replace(" ", "")

        if not self.model:
            raise BadInput("a table needs a 'model' line before it, or --model")
        tables = {"all": ""} | {key(table.name): table.name for table in self.model.tables}
        if key(name) not in tables:
            raise BadInput(f"the {self.model.name} has no table {name!r}; take one of "
                           + ", ".join(table or "all" for table in tables.values()))
        self.add(Section(tables[key(name)]))

    def run(self, name: str, words: list[str]) -> None:
        if name == "model":
            self.set_model(" ".join(words))
        elif name == "table":
            self.section(" ".join(words))
        elif name in VERBS:
            self.wait(name, " ".join(words))
        elif name in ("i2cset", "i2cget", "i2ctransfer"):
            bus, transfers = i2c_tools.transfers(name, words)
            if self.bus not in (None, bus):
                raise BadInput(f"bus {bus} follows bus {self.bus}, and the panel has only one")
            self.bus = bus
            for transfer in transfers:
                self.add(transfer)
        else:
            raise BadInput(f"{name[:40]!r} is not understood; there are i2cset, i2cget, "
                           "i2ctransfer, sleep, wait, table and model")

    def read(self, lines: Iterable[tuple[int, str]]) -> None:
        variables: dict[str, str] = {}
        for number, text in shell.join_lines(shell.without_prompts(lines)):
            try:
                for name, *words in shell.simple_commands(text, variables):
                    if name == "exit":
                        return
                    self.run(name, words)
            except BadInput as error:
                raise BadInput(f"line {number}: {error}") from error


def parse(lines: Iterable[tuple[int, str]], model: Model | None) -> tuple[Model, list[Item]]:
    script = Script(model)
    script.read(lines)
    if all(isinstance(item, Section) for item in script.items):
        raise BadInput("there is no command in this script; a line that begins with # is a comment")
    if not script.model:
        raise BadInput("which panel is this for? Give a 'model' line, or --model")
    return script.model, script.items


def in_hex(data: bytes) -> str:
    return " ".join(f"{byte:#04x}" for byte in data)


def show_message(message: Message) -> str:
    head = f"{len(message.data)}@{message.address:#04x}"
    if message.masks is None:
        return f"w{head} {in_hex(message.data)}"
    return f"r{head} = {in_hex(message.data)} mask {in_hex(message.masks)}"


def show(model: Model, items: list[Item]) -> str:
    """The commands as a script, each with the number that the driver's log gives it"""
    lines, number = [f"model {model.name}"], 0
    for item in items:
        if isinstance(item, Section):
            name = shlex.quote(item.table) if re.search("[()]", item.table) else item.table
            lines.append(f"table {name or 'all'}")
            continue
        number += 1
        lines.append((f"wait {item.ms}ms" if not isinstance(item, Transfer) else
                      "i2ctransfer -y 0 " + " \\\n    ".join(map(show_message, item.messages)))
                     + f"  # {number}")
    return "\n".join(lines)
