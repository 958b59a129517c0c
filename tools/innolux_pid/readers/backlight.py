# SPDX-License-Identifier: GPL-2.0-only
"""The backlight device that another stack's node points to."""

from fractions import Fraction

from ..description import BACKLIGHT
from ..stacks import Setup
from .described import model_of
from .fdt import UNKNOWN, Node
from .timing_node import enabled, shown

PROPERTIES = ("pwms", "brightness-levels", "num-interpolated-steps", "post-pwm-on-delay-ms",
              "pwm-off-delay-ms")


def read_pwm_backlight(node: Node, setup: Setup) -> None:
    setup.figures["pwm-to-blon"] = node.cell("post-pwm-on-delay-ms")
    setup.figures["blon-to-pwm-off"] = node.cell("pwm-off-delay-ms")

    # Level 0 is off and the highest level is a steady high, so only the levels between them have a
    # duty cycle to check.
    levels = sorted(set(node.cells("brightness-levels")))
    duties = [Fraction(100 * level, levels[-1]) for level in levels[:-1] if level]
    if duties and "num-interpolated-steps" not in node.values:
        setup.figures |= {"duty-min": duties[0], "duty-max": duties[-1]}
    elif duties or not levels:
        setup.figures |= {"duty-min": None, "duty-max": None}

    if "power-supply" in node.values:
        setup.converter_faults.append(
            "pwm-backlight starts PWM before VBL, and stops it after; give the backlight our "
            "compatible, as 'innolux-pid export' does")


def read(node: Node | None, enable_delay_ms: int | None, setup: Setup) -> None:
    """`enable_delay_ms` runs from the signal until the stack enables this backlight."""
    compatibles = node.strings("compatible") if node else []
    setup.backlight_of = model_of(node, BACKLIGHT)
    if node and setup.backlight_of and setup.backlight_of.converter:
        start_ms = setup.backlight_of.converter.start_ms
    elif node and "pwm-backlight" in compatibles:
        start_ms = node.cell("post-pwm-on-delay-ms") or 0
        read_pwm_backlight(node, setup)
    else:
        setup.figures |= {"signal-to-light": None, "pwm-frequency": None}
        return

    setup.figures["signal-to-light"] = None if enable_delay_ms is None else (enable_delay_ms
                                                                             + start_ms)
    pwm = node.first_target("pwms")
    # Rockchip's trees leave every PWM disabled.
    if pwm and (not enabled(pwm) or pwm.name.startswith("&") and "status" not in pwm.values):
        setup.converter_faults.append(f"pwms: nothing here enables {shown(pwm)}, so the probe "
                                      'would wait for ever; give it status = "okay"')
    if "pwms" in node.values:
        period_ns = sum(node.cells("pwms")[2:3])
        known = period_ns not in (0, UNKNOWN)
        setup.figures["pwm-frequency"] = Fraction(10**9, period_ns) if known else None
