# SPDX-License-Identifier: GPL-2.0-only
"""The GPIOs, supplies and PWM that a node names."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..description import SUPPLY
from ..model import Model
from ..readers.described import model_of
from ..readers.fdt import UNKNOWN, Node, by_phandle
from ..readers.timing_node import enabled, shown
from .findings import Subject, is_partial

GPIOS, PWMS = re.compile(r"(?!(.*,)?nr-)(.*-)?gpios?"), re.compile("pwms")
USUAL_CELLS = {"gpio": 2, "pwm": 3}
# One GPIO may select the LVDS mapping of both the panel and its transmitter.
SHAREABLE = "vesa-select-gpio"
# GPIO_PULL_UP, GPIO_PULL_DOWN and GPIO_PULL_DISABLE
PULLS = 0x70
MIN_MICROVOLTS, MAX_MICROVOLTS = "regulator-min-microvolt", "regulator-max-microvolt"


class Pin(NamedTuple):
    name: str
    when_active: str
    when_inactive: str
    # The polarity in the datasheet, or None if it depends on the transmitter
    active_low: bool | None = False


BLON = Pin("BLON", "the backlight is on", "the backlight is off")
ERR = Pin("ERR", "the converter has a fault", "the converter is well")
E_PWM = Pin("E_PWM", "the LEDs are lit", "the LEDs are dark")


def say_polarity(subject: Subject, name: str, pin: Pin, flags: int) -> None:
    if flags == UNKNOWN:
        subject.warn(name, "its polarity needs a macro that is missing")
        return
    low = bool(flags & 1)
    words = f"{pin.name} is high when {pin.when_inactive if low else pin.when_active}"
    subject.findings.pins.append(f"{words} ({shown(subject.node)}: {name})")
    if pin.active_low not in (None, low):
        subject.warn(name, f"{words}, which is right only if the board inverts it")


def provider_cells(subject: Subject, name: str, kind: str) -> list[int] | None:
    """The argument cells that follow the phandle of a GPIO or a PWM"""
    key = f"#{kind.lower()}-cells"
    provider = subject.target(name, f"a {kind} controller", lambda node: key in node.values)
    if not provider:
        return None
    cells, wanted = subject.node.cells(name)[1:], provider.cell(key)
    if len(cells) >= (wanted or 1) or UNKNOWN in cells:
        return cells[:wanted]
    subject.fault(name, f"{shown(provider)} needs {wanted or 'more'} cells after its name")
    return None


def is_regulator(node: Node) -> bool:
    words = " ".join([node.name, (node.parent or node).name, *node.values,
                      *node.strings("compatible")])
    return "regulator" in words or is_our_supply(node)


def is_our_supply(node: Node) -> bool:
    return bool(model_of(node, SUPPLY))


def entries(node: Node, name: str, kind: str) -> Iterator[tuple[Node, list[int]]]:
    """The provider and the cells of each GPIO or PWM of a property"""
    cells, key = node.cells(name), f"#{kind}-cells"
    if "gpio-hog" in node.values and node.parent:
        size = node.parent.cell(key) or 2
        yield from ((node.parent, cells[at:at + size]) for at in range(0, len(cells), size))
        return
    while cells:
        provider = by_phandle(node.root, cells[0].to_bytes(4, "big"))
        if not provider and cells[0]:
            return
        # A null phandle has no cells. For a provider outside the input, assume the usual number.
        size = (provider.cell(key) or USUAL_CELLS[kind]) if provider else 0
        if provider:
            yield provider, cells[1:1 + size]
        cells = cells[1 + size:]


def wires(node: Node, name: str, kind: str) -> list[tuple[Node, list[int]]]:
    """The GPIO lines or PWM channels of a property, without their flags and periods"""
    return [(provider, cells[:-1] or cells if kind == "gpio" else cells[:len(cells) > 1])
            for provider, cells in entries(node, name, kind)
            if UNKNOWN not in cells[:max(len(cells) - 1, 1) if kind == "gpio" else 1]]


def other_users(subject: Subject, name: str, kind: str = "gpio") -> Iterator[str]:
    own, pattern = wires(subject.node, name, kind)[:1], GPIOS if kind == "gpio" else PWMS
    for node in subject.node.root.walk() if own else ():
        for other in filter(pattern.fullmatch, node.values):
            if ((node, other) != (subject.node, name) and own[0] in wires(node, other, kind)
                    and enabled(node)
                    and not (name.startswith(SHAREABLE) and other.startswith(SHAREABLE))):
                yield (f"its {'line' if kind == 'gpio' else 'channel'} is also {other} of "
                       f"{shown(node)}")


def check_gpio(subject: Subject, name: str, pin: Pin) -> None:
    name = name if name in subject else name.removesuffix("s")
    cells = provider_cells(subject, name, "GPIO")
    chip = subject.node.first_target(name)
    if not cells or not chip:
        return
    flags = cells[-1] if cells[1:] or cells[0] == UNKNOWN else 0
    say_polarity(subject, name, pin, flags)
    if flags != UNKNOWN and (flags & PULLS).bit_count() > 1:
        subject.fault(name, "it may have only one of the flags for a pull")
    if UNKNOWN != cells[0] >= (chip.cell("ngpios") or UNKNOWN) and len(cells) < 3:
        subject.fault(name, f"{shown(chip)} has only {chip.cell('ngpios')} lines")

    for text in other_users(subject, name):
        subject.fault(name, text)


def check_pwm(subject: Subject, model: Model) -> None:
    cells = provider_cells(subject, "pwms", "PWM")
    if not cells or not model.converter:
        return
    # A controller with one channel may leave out its number.
    period_ns, *flags = cells[1:] or cells
    slowest, fastest = model.converter.dimming_hz
    least, most = model.converter.periods_ns
    if period_ns == UNKNOWN:
        subject.doubt("pwms", "its period needs a macro that is missing")
    elif not least <= period_ns <= most:
        subject.fault("pwms", f"a period of {period_ns} ns given; the {model.name} takes {least} "
                      f"to {most} ({slowest} to {fastest} Hz)")
    elif period_ns == least:
        subject.warn("pwms", "this is the shortest period, so the probe fails if the controller "
                     "rounds it down")
    for text in other_users(subject, "pwms", "pwm"):
        subject.fault("pwms", text)
    subject.findings.unchecked.append("how the PWM's controller rounds")
    say_polarity(subject, "pwms", E_PWM, flags[0] if flags else 0)


def voltage_source(regulator: Node) -> Node:
    """A fixed switch with no voltage of its own passes on that of its vin-supply."""
    seen = set()
    while (regulator not in seen and "regulator-fixed" in regulator.strings("compatible")
           and MIN_MICROVOLTS not in regulator.values):
        seen.add(regulator)
        regulator = regulator.first_target("vin-supply") or regulator
    return regulator


def check_voltage(subject: Subject, name: str, model: Model, rail: str) -> None:
    regulator = subject.node.first_target(name)
    if not regulator:
        return
    source = voltage_source(regulator)
    microvolts, highest = source.cell(MIN_MICROVOLTS), model.absolute_max_microvolts[rail]
    if microvolts is None:
        return
    gives = f"{shown(source)} gives {microvolts / 10**6:.8g} V"
    if microvolts == UNKNOWN:
        subject.doubt(name, f"the voltage of {shown(source)} needs a macro that is missing")
    elif microvolts > highest:
        subject.fault(name, f"{gives}, and the absolute maximum of {rail} on the {model.name} is "
                      f"{highest / 10**6:g} V")
    elif microvolts != (typical := model.typical_microvolts.get(rail, microvolts)):
        subject.warn(name, f"{gives}, and {rail} is {typical / 10**6:g} V")


def check_fixed(subject: Subject) -> None:
    """Report what would make the probe of a regulator-fixed fail."""
    if "regulator-name" not in subject:
        subject.lacks("regulator-name", "missing, so the probe of this regulator would fail")
    if (subject.node.cell(MIN_MICROVOLTS) or 0) != (subject.node.cell(MAX_MICROVOLTS) or 0):
        known = UNKNOWN not in map(subject.node.cell, (MIN_MICROVOLTS, MAX_MICROVOLTS))
        (subject.fault if known else subject.doubt)(
            MAX_MICROVOLTS, f"must equal {MIN_MICROVOLTS}, or the probe of this regulator fails")
    provider_cells(subject, "gpios" if "gpios" in subject else "gpio", "GPIO")


def check_regulators(subject: Subject, name: str) -> None:
    """Check that the named regulator, and each vin-supply upstream of it, can probe."""
    seen: list[Node] = []
    while node := subject.target(name, "a regulator", lambda node: True):
        if node in seen:
            subject.fault(name, "these regulators supply each other in a circle")
            return
        seen.append(node)
        subject, name = Subject(node, subject.findings), "vin-supply"
        if "regulator-fixed" in node.strings("compatible") and not is_partial(node):
            check_fixed(subject)


def check_supply(subject: Subject, name: str, rail: str, model: Model | None = None) -> None:
    """Check the regulator of the property `name`. If `model` is given, `rail` is VCC or VBL."""
    node = subject.target(name, f"the regulator of {rail}", is_regulator)
    if not node or is_our_supply(node):
        return
    check_regulators(subject, name)
    if model:
        check_voltage(subject, name, model, rail)
    if model and "regulator-always-on" in node.values:
        subject.warn(name, f"{shown(node)} is always on, so no wait of {rail} can be kept")
    if "regulator-fixed" in node.strings("compatible"):
        check_switch(Subject(node, subject.findings), rail, bool(model))


def check_switch(subject: Subject, rail: str, needed: bool) -> None:
    """A fixed regulator takes its polarity from enable-active-high, and ignores the GPIO's flag."""
    name = "gpios" if "gpios" in subject else "gpio"
    if name not in subject:
        if needed and "vin-supply" not in subject:
            subject.warn(name, f"there is none, so {rail} cannot be switched")
        return
    cells, high = provider_cells(subject, name, "GPIO"), "enable-active-high" in subject
    words = f"The switch of {rail} is high when {rail} is {'on' if high else 'off'}"
    subject.findings.pins.append(f"{words} ({shown(subject.node)}: {name})")
    if cells and cells[1:] and cells[-1] != UNKNOWN and bool(cells[-1] & 1) == high:
        subject.warn("enable-active-high", f"this alone counts, and the flag in {name} says the "
                     f"opposite. {words}")
    # The kernel lets regulators share a GPIO, and keeps it asserted while any of them is enabled.
    for text in other_users(subject, name) if cells else ():
        if any(is_regulator(node) and text.endswith(f" {shown(node)}")
               for node in subject.node.root.walk()):
            subject.warn(name, f"{text}, so {rail} cannot be switched by itself")
        else:
            subject.fault(name, text)
