# SPDX-License-Identifier: GPL-2.0-only
"""What a capture says of its pins: where each comes from, and how to read it."""

import re
from dataclasses import dataclass, field

from ..text import BadInput

TRANSMITTER = ("tx-enable", "tx-supply")
ROLES = ("vcc", *TRANSMITTER, "hpd", "lock", "vbl", "pwm", "blon", "err", "sellvds", "ld-en",
         "stereo", "tx-vesa")
INPUT_ROLES = ("hpd", "lock", "err")
FLAGS = ("active-low", "inverted", "floats", "always-on", "shared", "open-source")
NUMBERS = ("mask", "period", "tick")
NANOSECONDS = {"ns": 1, "us": 10**3, "ms": 10**6}


def integer(text: str) -> int | None:
    text = text.lower()
    if re.fullmatch(r"0x[0-9a-f]{1,16}|0b[01]{1,64}", text):
        return int(text, 0)
    if re.fullmatch(r"[0-9]{1,12}|[0-9]{1,3}(?:[,_'][0-9]{3}){1,3}", text):
        return int(re.sub("[,_']", "", text))
    return None


def block_key(name: str) -> str:
    """The address in a regmap's name, however it is spelt, or else the whole name"""
    found = re.fullmatch(r"(?:.*@)?(?:0x)?0*([0-9a-f]+)(?:\..*)?", name.lower())
    return found[1] if found else name.lower()


def source_key(kind: str, name: str) -> str:
    """The name of a pin's source, spelt as in the trace events"""
    if kind == "regulator":
        return name.removeprefix("name=").strip("\"'")
    if kind == "gpio" and (line := integer(name.removeprefix("gpio").lstrip("-"))) is not None:
        return str(line)
    if kind == "register" and (found := re.fullmatch(r"(.+):(?:0x)?0*([0-9a-f]+)h?", name.lower())):
        return f"{block_key(found[1])}:{found[2]}"
    if kind == "pwm" and (found := re.fullmatch(r"(?:pwmchip)?0*(\d+)[.:/](?:pwm)?0*(\d+)", name)):
        return f"pwmchip{found[1]}.{found[2]}"
    if kind == "pwm" and re.fullmatch(r"[0-9a-f]{8,16}", name):
        return name
    forms = {"gpio": "597", "register": "32ec0000:128", "pwm": "1.0"}
    raise BadInput(f"cannot read the {kind} {name!r}; write it like {forms[kind]}")


@dataclass
class Wire:
    role: str
    kind: str
    key: str
    options: dict[str, int] = field(default_factory=dict)
    # "line" directives give this wire's level, so the driver's reads of it are ignored.
    announced: bool = False
    # An event has named this wire.
    seen: bool = False
    # The kind and the time of the last event on this wire
    last: str = ""
    last_at: int = 0

    @property
    def always_on(self) -> bool:
        return "always-on" in self.options or "shared" in self.options

    def level(self, high: bool) -> bool:
        return high != ("active-low" in self.options)

    def add_options(self, words: list[str]) -> None:
        for word in words:
            name, _, text = word.partition("=")
            unit = text[-2:] if name != "mask" and text[-2:] in NANOSECONDS else ""
            if word in FLAGS:
                self.options[word] = 1
            elif name in NUMBERS and (value := integer(text.removesuffix(unit))):
                self.options[name] = value * NANOSECONDS.get(unit, 1)
            else:
                raise BadInput(f"{word!r} is no option of a pin; there are "
                               + ", ".join([*FLAGS, *(name + "=N" for name in NUMBERS)]))


class Wires:
    def __init__(self) -> None:
        self.by_role: dict[str, Wire] = {}
        self.sources: dict[tuple[str, str], list[Wire]] = {}

    def add(self, role: str, kind: str, rest: str) -> None:
        if role not in ROLES or role in self.by_role:
            raise BadInput(f"{role!r} is no pin, or is given twice; there are {', '.join(ROLES)}")
        if kind not in ("gpio", "regulator", "pwm", "register") or (kind == "pwm") != (
                role == "pwm"):
            raise BadInput(f"{role} cannot come from a {kind!r}")
        # A regulator's name may have spaces in it.
        name, *options = [rest] if kind == "regulator" else rest.split()
        wire = self.by_role[role] = Wire(role, kind, source_key(kind, name))
        wire.add_options(options)
        self.sources.setdefault((kind, wire.key), []).append(wire)

    def hear(self, kind: str, key: str) -> list[Wire]:
        wires = self.sources.get((kind, key), [])
        for wire in wires:
            wire.seen = True
        return wires

    def check_distinct(self) -> None:
        """Refuse two roles with one source.

        Supplies that are marked shared or always-on may share a rail, and one GPIO may strap the
        mapping at both ends of the link.
        """
        for (kind, key), wires in self.sources.items():
            masks = {wire.options.get("mask") for wire in wires}
            roles = [wire.role for wire in wires]
            if (len(masks) < len(wires) and not all(wire.always_on for wire in wires)
                    and sorted(roles) != ["sellvds", "tx-vesa"]):
                raise BadInput(f"{' and '.join(roles)} are both the {kind} {key}, and cannot be "
                               "told apart" + "; give each its own regulator-name, or mark one "
                               "rail with 'option ROLE shared'" * (kind == "regulator"))
