# SPDX-License-Identifier: GPL-2.0-only
"""A script for U-Boot's shell that lights the converter under a boot logo."""

import textwrap

from ..model import Model
from ..text import BadInput
from .overlay import PWM_HZ, WIDTH, straps

OPTIONS = ("CONFIG_HUSH_PARSER", "CONFIG_CMD_SOURCE", "CONFIG_CMD_GPIO", "CONFIG_CMD_SLEEP",
           "CONFIG_CMD_PWM", "CONFIG_DM_PWM")
DUTY_PERCENT = 50
# U-Boot's sleep counts whole milliseconds, and its timer may run a little fast.
MARGIN_MS = 10


def sleep(ms: int) -> str:
    return f"sleep {(ms + MARGIN_MS) / 1000:.3f}"


def script(model: Model) -> str:
    converter = model.converter
    if not converter:
        raise BadInput(f"the {model.name} has no backlight converter, so there is nothing to light")
    period = 10**9 // PWM_HZ
    lowest, highest = converter.duty_percent
    before_ms = max(converter.tr1 + converter.tpwm, model.waits["signal_to_light"] - converter.ton)
    paragraphs = [
        f"Lights the backlight converter of the Innolux {model.name} from U-Boot. Written by "
        "innolux-pid export, and never tried on a real panel.",
        "Run it once, when the video driver has VCC on and sends a legal timing. Give the panel's "
        "node in U-Boot no backlight: pwm-backlight raises BLON after 10 ms, which can damage the "
        f"converter. The wait of {model.waits['signal_to_light']} ms from signal to light is "
        f"{'as given' if model.waits_given else 'assumed'}, and the converter's own waits are from "
        "section 3.2.2 of the datasheet.",
        f"U-Boot needs {', '.join(OPTIONS)} and the driver of your PWM. Fill in the lines marked "
        "ADAPT, and make an image for the source command: mkimage -T script -d THIS panel.scr",
        "In Linux's tree, each supply that is on now needs regulator-boot-on. The drivers then "
        "take the light over as it is.", straps(model)]
    settings = ["# ADAPT: the GPIOs as 'gpio status -a' names them. For one that is active low, "
                "swap set and clear.", *["panel_vbl=1"] * converter.own_supply, "panel_blon=2",
                "# ADAPT: the number of the PWM's device, and its channel",
                "panel_pwm=0", "panel_channel=0",
                f"# The brightness, from {period * (lowest + 1) // 100} to "
                f"{period * (highest - 1) // 100} ns",
                f"panel_duty={period * DUTY_PERCENT // 100}"]
    pwm = "${panel_pwm} ${panel_channel}"
    steps = ["gpio clear ${panel_blon}", f"pwm config {pwm} {period} 0", f"pwm enable {pwm}",
             *["gpio set ${panel_vbl}"] * converter.own_supply, sleep(before_ms),
             f"pwm config {pwm} {period} ${{panel_duty}}", sleep(converter.ton),
             "gpio set ${panel_blon}"]
    head = "\n#\n".join(textwrap.fill(text, WIDTH, initial_indent="# ", subsequent_indent="# ",
                                      break_on_hyphens=False) for text in paragraphs)
    return "\n".join([head, "", *settings, "",
                      "# A step that fails, or Ctrl-C, ends the chain with BLON low.",
                      " &&\n".join(steps), ""])
