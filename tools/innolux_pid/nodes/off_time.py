# SPDX-License-Identifier: GPL-2.0-only
"""What a tree says about the off time of VCC. extras/panel/rail.c has the driver's side."""

from ..figures import off_on_delay_us
from ..model import Model
from ..readers.fdt import Node
from ..readers.timing_node import delays_of, shown
from . import wiring
from .findings import Subject, is_partial

OFF_SINCE_BOOT, OFF_ON_DELAY = "innolux,off-since-boot", "off-on-delay-us"


def is_fixed(regulator: Node) -> bool:
    return "regulator-fixed" in regulator.strings("compatible")


def gpio_of(regulator: Node) -> Node | None:
    return regulator.first_target("gpios") or regulator.first_target("gpio")


def check_switch(subject: Subject, model: Model) -> None:
    """Warn if the vin-supply of our supply node has too short an off-on-delay-us."""
    switch = subject.node.first_target("vin-supply")
    off_ms = model.with_waits(delays_of(subject.node)).waits["vcc_off"]
    if switch and is_fixed(switch) and (switch.cell(OFF_ON_DELAY) or 0) < 1000 * off_ms:
        Subject(switch, subject.findings).warn(
            OFF_ON_DELAY, f"give it <{off_on_delay_us(off_ms)}>, or {shown(subject.node)} keeps "
            "the off time by locking this regulator and those before it")


def has_address(node: Node) -> bool:
    """Whether the node's registers are in the SoC's memory map"""
    bus = node.parent
    while bus and bus.parent and "ranges" in bus.values:
        bus = bus.parent
    return "reg" in node.values and not (bus and bus.parent)


def count_users(regulator: Node) -> int:
    return sum("-supply" in name and value == regulator.values.get("phandle")
               for node in regulator.root.walk()
               if (node.strings("status") or ["ok"])[0] in ("ok", "okay")
               and not any("innolux," in name for name in node.strings("compatible"))
               for name, value in node.values.items())


def doubt_rail(regulator: Node, fuses: tuple[Node, ...] = ()) -> str | None:
    """Why the rail may have been on since the kernel started"""
    gpio, before = gpio_of(regulator), regulator.first_target("vin-supply")
    if "regulator-boot-on" in regulator.values:
        return f"{shown(regulator)} has regulator-boot-on"
    if count_users(regulator) > bool(fuses):
        return f"another device uses {shown(regulator)}"
    if not gpio and before and is_fixed(regulator) and before not in fuses:
        return doubt_rail(before, (*fuses, regulator))
    if is_partial(gpio or regulator) or gpio and has_address(gpio):
        return None
    return f"{shown(regulator)} is not switched by a GPIO of the SoC, so a reset may leave it on"


def check_off_since_boot(subject: Subject, name: str) -> None:
    """Warn if innolux,off-since-boot has no effect. `name` is the property for VCC's regulator."""
    regulator = subject.node.first_target(name)
    if OFF_SINCE_BOOT not in subject or not regulator:
        return
    if wiring.is_our_supply(regulator):
        subject.warn(OFF_SINCE_BOOT, f"it does nothing here; give it to {shown(regulator)}, which "
                     "keeps the first off time")
    elif doubt := doubt_rail(regulator):
        subject.warn(OFF_SINCE_BOOT, f"the driver ignores it, since {doubt}")
