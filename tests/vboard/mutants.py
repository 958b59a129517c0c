# SPDX-License-Identifier: GPL-2.0-only
"""Device trees with random mistakes. `check` must fail on every tree that a probe refuses."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from innolux_pid.model import Model, all_models

SEED, COUNT = 1, 300
MAX_MISTAKES = 2
# No other node of the board uses these lines.
GPIO = "<&gpio {} 0>".format
PROPERTIES = {
    "power-supply": "<&vcc>", "backlight-supply": "<&vbl>", "pwms": "<&pwm 1 6250000 0>",
    "backlight-enable-gpios": GPIO(16), "backlight-fault-gpios": GPIO(17),
    "vesa-select-gpios": GPIO(18), "local-dimming-gpios": GPIO(19), "stereo-gpios": GPIO(20),
    "powerdown-gpios": GPIO(21), "hpd-gpios": GPIO(22), "lock-gpios": GPIO(23),
    "swap-gpios": GPIO(24), "enable-gpios": GPIO(25), "fault-gpios": GPIO(26),
    "#cooling-cells": "<2>", "data-mapping": '"vesa-24"', "rotation": "<90>",
    "innolux,delays-ms": "<25 600 200 10 1200>", "default-brightness": "<50>",
    "innolux,ambient-zone": "<&vcc>", "innolux,i2c-bus": "<&vcc>", "firmware-name": '"a.bin"',
    "backlight": "<&vbl>", "phys": "<&pwm>", "bus-width": "<30>", "pclk-sample": "<1>",
    "dual-lvds-odd-pixels": "", "dual-lvds-even-pixels": ""}
NUMBERS = (0, 1, 2, 3, 7, 8, 16, 17, 24, 30, 32, 45, 180, 25000, 2500000, 5000000, 6666668)
STRINGS = ("vesa-24", "vesa-30", "jeida-18", "jeida-24", "jeida-30", "vesa", "VESA-24")


@dataclass
class Node:
    name: str
    values: dict[str, str]
    children: list["Node"] = field(default_factory=list)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def __str__(self) -> str:
        lines = [f"{name} = {value};" if value else f"{name};"
                 for name, value in self.values.items()]
        return "\n".join([f"{self.name} {{", *lines, *map(str, self.children), "};"])


def take(*names: str) -> dict[str, str]:
    return {name: PROPERTIES[name] for name in names}


def port(number: int, label: str, values: dict[str, str], flags: dict[str, str]) -> Node:
    return Node(f"port@{number}", {"reg": f"<{number}>"} | flags,
                [Node(f"{label}: endpoint", values)])


def legal_nodes(model: Model, name: str, alone: bool) -> list[Node]:
    """A panel and its transmitter; with `alone`, also stand-alone backlight and supply nodes"""
    panel = Node(f"{name}-panel", {"compatible": f'"{model.compatible}"'} | take(
        "power-supply", "rotation", "innolux,delays-ms"))
    wired = {"VBL": "backlight-supply", "BLON": "backlight-enable-gpios", "E_PWM": "pwms",
             "ERR": "backlight-fault-gpios"}
    others = []
    if alone:
        panel.values["power-supply"] = f"<&{name}_supply>"
        others.append(Node(f"{name}_supply: {name}-supply", {
            "compatible": f'"{model.supply_compatible}"', "vin-supply": "<&vcc>"}))
    if alone and model.converter:
        panel.values["backlight"] = f"<&{name}_light>"
        others.append(Node(f"{name}_light: {name}-backlight", {
            "compatible": f'"{model.backlight_compatible}"', "power-supply": "<&vbl>"}
            | take("enable-gpios", "pwms", *["fault-gpios"] * model.has_pin("ERR"))))
    else:
        panel.values |= take(*(each for pin, each in wired.items() if model.has_pin(pin)))
    if model.mappings:
        panel.values |= take("vesa-select-gpios") | {"data-mapping": f'"{model.mappings[0]}"'}

    lvds = model.link == "LVDS"
    encoder = Node(f"{name}-encoder", {
        "compatible": f'"example,fpga", "{"lvds-multilink" if lvds else "vbyone"}-encoder"',
        "power-supply": "<&tx_power>"} | take("powerdown-gpios", *["lock-gpios"] * (not lvds)))
    inputs, outputs = [], [port(0, f"{name}_source", {"bus-width": "<24>"}, {})]
    for at in range(model.lanes if lvds else 1):
        phase = take(f"dual-lvds-{('odd', 'even')[at]}-pixels") if model.lanes == 2 else {}
        lanes = {} if lvds else {"data-lanes": "<0 1 2 3 4 5 6 7>"}
        inputs.append(port(at, f"{name}_in{at}", {"remote-endpoint": f"<&{name}_out{at}>"}, phase))
        outputs.append(port(at + 1, f"{name}_out{at}",
                            {"remote-endpoint": f"<&{name}_in{at}>"} | lanes, {}))
    for node, ports in ((panel, inputs), (encoder, outputs)):
        node.children.append(Node("ports", {"#address-cells": "<1>", "#size-cells": "<0>"}, ports))
    return [*others, panel, encoder]


def changed_value(name: str, value: str, labels: list[str], rng: random.Random) -> str:
    if name == "compatible":
        return re.sub("[sv][0-9]{3}...-...", rng.choice(all_models()).name.lower(), value)
    if not value.startswith("<"):
        return f'"{rng.choice(STRINGS)}"'
    cells = value.strip("<>").split()
    # Keep the PWM's channel number: the tool cannot know how many channels there are.
    at = rng.choice([at for at in range(len(cells)) if (name, at) != ("pwms", 1)])
    if rng.random() < 0.2:
        return f"<{' '.join(cells[:at])}>" if at else ""
    cells[at] = f"&{rng.choice(labels)}" if cells[at][0] == "&" else str(rng.choice(NUMBERS))
    return f"<{' '.join(cells)}>"


def make_mistake(nodes: list[Node], rng: random.Random) -> None:
    everything = [each for node in nodes for each in node.walk()]
    node = rng.choice([*nodes * 4, *everything])
    # dtc itself refuses most changes to these.
    names = [name for name in node.values if not name.endswith(("address-cells", "size-cells"))]
    name, kind = rng.choice(names or [""]), rng.choice(["change"] * 3 + ["add", "drop", "rename"])
    if kind == "add":
        node.values |= take(rng.choice(list(PROPERTIES)))
    elif node.children and (not name or kind == "drop" and rng.random() < 0.3):
        node.children.remove(rng.choice(node.children))
    elif kind == "change" or name == "compatible":
        if name:
            labels = ["vcc", "gpio", "pwm", *re.findall(r"(\w+):", "".join(map(str, nodes)))]
            node.values[name] = changed_value(name, node.values[name], labels, rng)
    elif name:
        value = node.values.pop(name)
        if kind == "rename":
            node.values[rng.choice([name[:-1], name.partition("-")[2] or "x"])] = value


def trees() -> dict[str, str]:
    """The source of each tree, by name. Names that begin with "legal" have no mistake."""
    rng = random.Random(SEED)
    kinds = [(model, alone) for model in all_models() for alone in (False, True)]
    texts = {}
    for number in range(len(kinds) + COUNT):
        model, alone = kinds[number % len(kinds)]
        name = f"{'legal' if number < len(kinds) else 'mutant'}{number}"
        nodes = legal_nodes(model, name, alone)
        for _ in range(rng.randint(1, MAX_MISTAKES) * name.startswith("mutant")):
            make_mistake(nodes, rng)
        text = "\n".join(["/ {", *map(str, nodes), "};", ""])
        for label in set(re.findall(rf"&({name}\w+)", text)) - set(re.findall(r"(\w+):", text)):
            text = re.sub(rf".*&{label}\b.*\n", "", text)
        texts[name] = text
    return texts
