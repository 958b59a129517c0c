# SPDX-License-Identifier: GPL-2.0-only
"""Device tree nodes that describe a panel, most of them with one value changed at random"""

import random
import re

from innolux_pid import description
from innolux_pid.description import BACKLIGHT, PANEL, SUPPLY, Properties
from innolux_pid.exporters.overlay import property_lines
from innolux_pid.model import Model, all_models

from . import described
from .mutants import Node

SEED, COUNT = 1, 700
WIRING = {PANEL: {"power-supply": "<&vcc>"}, BACKLIGHT: {"enable-gpios": "<&gpio 16 0>"},
          SUPPLY: {"vin-supply": "<&vcc>"}}
# Each limit of the binding
LIMITS = (0, 1, 4, 8, 10, 50, 100, 500, 1000, 8192, 10_000, 50_000, 65535, 125_000, 500_000, 10**6,
          3 * 10**6, 60 * 10**6, 2 * 10**9, -60_000)
EXTRA: Properties = {
    description.LVDS_LINKS: [2], description.VBYONE_LANES: [8], description.MAPPINGS: ["vesa-24"],
    description.VISIBLE: [1920, 1080], description.POSITIVE_SYNCS: [], description.STEREO: [],
    description.LINE_RANGE: [60_000, 140_000], description.PINS: ["BLON"]}
WORDS = {description.PINS: (*description.PIN_NAMES, "blon"), "label": ("", "60 Hz", "x" * 31,
                                                                       "x" * 32),
         description.MAPPINGS: (*description.FORMATS, "vesa-18")}
PARTS = ("b290", "B290", "", "b" * 31, "b" * 32, "b 290", "b290-supply", "b290-backlight")


def changed_cells(cells: list[int], rng: random.Random) -> list[int]:
    cells, at = list(cells), rng.randrange(len(cells))
    if rng.random() < 0.12:
        return rng.choice([cells[1:], cells + cells[-1:], cells[at:at + 1], cells[::-1]])
    near = rng.choice([cells[at], cells[at], rng.choice(cells), rng.choice(LIMITS),
                       rng.choice(LIMITS), cells[at] // 2, min(cells[at] * 2, 2**31)])
    cells[at] = near + rng.choice((-1, 0, 0, 1))
    return cells


def change(properties: Properties, rng: random.Random) -> None:
    name, how = rng.choice(list(properties)), rng.random()
    values = properties[name]
    if name == "compatible":
        properties[name] = [re.sub("twin-of-the-.{11}|b290", rng.choice(PARTS), str(values[0])),
                            str(values[1])]
    elif how < 0.1:
        name = rng.choice(list(EXTRA))
        properties[name] = EXTRA[name]
    elif how < 0.2 or not values:
        del properties[name]
    elif name in WORDS:
        words = list(map(str, values))
        at = rng.randrange(len(words) + 1)
        words[at:at + 1] = [rng.choice(WORDS[name])] * (rng.random() < 0.7)
        properties[name] = words
    else:
        properties[name] = changed_cells(list(map(int, values)), rng)


def change_tables(tables: list[Properties], rng: random.Random) -> int | None:
    """Maybe change the number of tables. Return the index for native-mode, or None to omit it."""
    how = rng.randrange(4)
    if how == 0:
        count = rng.choice((0, 1, description.MAX_TABLES, description.MAX_TABLES + 1))
        tables[count:] = [tables[0] | {"label": [f"copy {at}"]} for at in range(len(tables), count)]
        return 0 if tables else None
    return None if how == 1 else rng.randrange(len(tables))


def as_node(name: str, properties: Properties) -> Node:
    lines = (line.removesuffix(";").partition(" = ")
             for line in property_lines(properties).splitlines())
    return Node(name, {key: value for key, _, value in lines})


def make(name: str, model: Model, kind: str, rng: random.Random | None) -> Node:
    own: Properties = {"compatible": [description.compatible(model, kind),
                                      description.fallback(kind)]}
    own |= description.of_node(model, kind)
    tables = [description.of_table(model, table) for table in model.tables if kind == PANEL]
    native: int | None = 0
    if rng and tables and rng.random() < 0.06:
        native = change_tables(tables, rng)
    elif rng:
        change(rng.choice([own, rng.choice(tables or [own])]), rng)

    node = as_node(name, own)
    node.values |= WIRING[kind]
    if kind == PANEL:
        preferred = {} if native is None else {"native-mode": f"<&{name}_{native}>"}
        node.children += [
            Node("port", {}, [Node("endpoint", {})]),
            Node("timing-tables", preferred,
                 [as_node(f"{name}_{at}: timing{at}", table) for at, table in enumerate(tables)])]
    return node


def tree() -> str:
    """The nodes whose names begin with "sound" are unchanged."""
    rng = random.Random(SEED)
    models = [described.bar(), *map(described.twin, all_models())]
    kinds = [(model, kind) for model in models for kind in description.KINDS
             if model.converter or kind != BACKLIGHT]
    nodes = [make(f"sound{at}", *each, None) for at, each in enumerate(kinds)]
    weights = [{PANEL: 12, BACKLIGHT: 2, SUPPLY: 1}[kind] for _, kind in kinds]
    nodes += [make(f"changed{at}", *each, rng)
              for at, each in enumerate(rng.choices(kinds, weights, k=COUNT))]
    return "\n".join(['/ { test,panel = "none";', *map(str, nodes), "};", ""])
