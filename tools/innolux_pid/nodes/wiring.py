# SPDX-License-Identifier: GPL-2.0-only
"""The GPIOs, supplies and PWM that a node names."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..description import SUPPLY
from ..model import Model
from ..readers.described import model_of
from ..readers.fdt import UNKNOWN, Node
from ..readers.timing_node import enabled, shown
from .findings import Subject

GPIOS = re.compile(r"(.*-)?gpios?")
# One line may strap the panel and its transmitter.
SHAREABLE = "vesa-select-gpio"
# GPIO_PULL_UP, GPIO_PULL_DOWN and GPIO_PULL_DISABLE
PULLS = 0x70
MIN_MICROVOLTS = "regulator-min-microvolt"


class Pin(NamedTuple):
    name: str
    when_active: str
    when_inactive: str
    # As the datasheet has it, or None if that depends on the transmitter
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
    """The cells behind the phandle of a GPIO or a PWM"""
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


def other_users(subject: Subject, name: str, cells: list[int]) -> Iterator[str]:
    line = subject.node.cells(name)[:max(len(cells), 2)]
    for node in subject.node.root.walk():
        for other in filter(GPIOS.fullmatch, node.values):
            if ((node, other) != (subject.node, name) and node.cells(other)[:len(line)] == line
                    and UNKNOWN not in line and enabled(node)
                    and not (name.startswith(SHAREABLE) and other.startswith(SHAREABLE))):
                yield f"its line is also {other} of {shown(node)}"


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

    for text in other_users(subject, name, cells):
        subject.fault(name, text)


def check_pwm(subject: Subject, model: Model) -> None:
    cells = provider_cells(subject, "pwms", "PWM")
    if not cells or not model.converter:
        return
    # A controller with one channel may leave out its number.
    period_ns, *flags = cells[1:] or cells
    slowest, fastest = model.converter.dimming_hz
    least, most = -(-10**9 // fastest), 10**9 // slowest
    if period_ns == UNKNOWN:
        subject.doubt("pwms", "its period needs a macro that is missing")
    elif not least <= period_ns <= most:
        subject.fault("pwms", f"a period of {period_ns} ns given; the {model.name} takes {least} "
                      f"to {most} ({slowest} to {fastest} Hz)")
    elif period_ns in (least, most):
        subject.doubt("pwms", "the period is at its limit, and a controller that rounds it fails "
                      "the probe")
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


def check_supply(subject: Subject, name: str, rail: str, model: Model | None = None) -> None:
    """With a `model`, `rail` is one of its pins."""
    node = subject.target(name, f"the regulator of {rail}", is_regulator)
    if not node or is_our_supply(node):
        return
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
    # The kernel lets regulators share a line, and keeps that on while any of them is.
    for text in other_users(subject, name, cells) if cells else ():
        subject.warn(name, f"{text}, so {rail} cannot be switched by itself")
