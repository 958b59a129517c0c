# SPDX-License-Identifier: GPL-2.0-only
"""Scripts for U-Boot's shell that turn the converter on under a boot logo, and off again.

The source command runs each line whatever the line before it returned, unless both are in one
"if". So every step is the condition of an "if" that holds all later steps. A U-Boot without the
hush parser knows no "if", and so runs none of them.
"""

import textwrap
from dataclasses import dataclass

from ..model import Converter, Model
from ..text import BadInput
from .overlay import WIDTH, converter_of, converter_source, straps, title

PINS = ("vbl", "pwm", "blon")
OPTIONS = ("CONFIG_HUSH_PARSER", "CONFIG_CMD_SOURCE", "CONFIG_CMD_GPIO", "CONFIG_CMD_SLEEP")
PWM_OPTIONS = ("CONFIG_CMD_PWM", "CONFIG_DM_PWM", "and the driver of your PWM")
USUAL_DUTY_PERCENT = 50
# U-Boot's sleep counts whole milliseconds, and its timer may run a little fast.
MARGIN_MS = 10

# The commands of one line, each of which runs only if those before it have succeeded
Steps = list[str]


def period_ns(converter: Converter) -> int:
    return 10**9 // converter.pwm_hz


@dataclass(frozen=True)
class Wiring:
    # The pins from PINS that the board inverts
    inverted: frozenset[str] = frozenset()
    # A GPIO drives E_PWM, so the light is at 100 %, which every model allows.
    pwm_by_gpio: bool = False

    def gpio(self, pin: str, on: bool) -> str:
        return f"gpio {'clear' if on == (pin in self.inverted) else 'set'} ${{panel_{pin}}}"

    def duty_ns(self, converter: Converter, percent: int) -> int:
        """Inverts the duty cycle itself, since some of U-Boot's drivers ignore "pwm invert"."""
        percent = 100 - percent if "pwm" in self.inverted else percent
        return period_ns(converter) * percent // 100

    def pwm(self, converter: Converter, on: bool) -> Steps:
        """Always ends with "pwm enable": before U-Boot 2025.01, "pwm config" stops an i.MX PWM."""
        if self.pwm_by_gpio:
            return [self.gpio("pwm", on)]
        device = "${panel_pwm} ${panel_channel}"
        duty = "${panel_duty}" if on else self.duty_ns(converter, 0)
        return [f"pwm config {device} {period_ns(converter)} {duty}", f"pwm enable {device}"]


def sleep(ms: int) -> str:
    return f"sleep {(ms + MARGIN_MS) / 1000:.3f}"


def guarded(lines: list[Steps], last: str) -> list[str]:
    """`last` runs only if every step has succeeded."""
    if not lines:
        return [last]
    return [f"if {' && '.join(lines[0])}; then",
            *("\t" + line for line in guarded(lines[1:], last)), "fi"]


def exit_unless(variable: str) -> str:
    """Put this after the last "fi", since U-Boot loses the status of an exit inside "if"."""
    return f"${{{variable}}} || exit 1"


def wired_converter(model: Model, wiring: Wiring) -> Converter:
    converter = converter_of(model)
    if "vbl" in wiring.inverted and not converter.own_supply:
        raise BadInput(f"--inverted vbl: the {model.name} has no VBL pin")
    return converter


def on_steps(model: Model, converter: Converter, wiring: Wiring) -> list[Steps]:
    """BLON goes low first and waits, because the converter may still be lit after a reset."""
    dark_ms = max(converter.toff, converter.ton1 - converter.start_ms)
    rest_ms = model.waits["signal_to_light"] - dark_ms - converter.ton
    return [[wiring.gpio("blon", False), sleep(dark_ms)], wiring.pwm(converter, False),
            [*[wiring.gpio("vbl", True)] * converter.own_supply,
             sleep(max(converter.tr1 + converter.tpwm, rest_ms))],
            wiring.pwm(converter, True), [sleep(converter.ton), wiring.gpio("blon", True)]]


def off_steps(model: Model, converter: Converter, wiring: Wiring) -> list[Steps]:
    dark_ms = max(converter.toff, model.waits["dark_to_signal_off"])
    return [[wiring.gpio("blon", False), sleep(dark_ms)], wiring.pwm(converter, False),
            *[[wiring.gpio("vbl", False)]] * converter.own_supply]


def pin_settings(converter: Converter, wiring: Wiring) -> list[str]:
    pwm = ["panel_pwm=3"] if wiring.pwm_by_gpio else [
        "# ADAPT: the number of the PWM's device, and its channel", "panel_pwm=0",
        "panel_channel=0"]
    return ["# ADAPT: the GPIOs, as 'gpio status -a' names them",
            *["panel_vbl=1"] * converter.own_supply, "panel_blon=2", *pwm]


def duty_setting(converter: Converter, wiring: Wiring) -> list[str]:
    lowest, highest = converter.duty_percent
    percent = (USUAL_DUTY_PERCENT if lowest < USUAL_DUTY_PERCENT < highest
               else (lowest + highest) // 2)
    return [f"# The brightness, from {wiring.duty_ns(converter, lowest + 1)} for the dimmest to "
            f"{wiring.duty_ns(converter, highest - 1)} for the brightest",
            f"panel_duty={wiring.duty_ns(converter, percent)}"] * (not wiring.pwm_by_gpio)


def script(model: Model, wiring: Wiring, paragraphs: list[str], body: list[str]) -> str:
    options = OPTIONS if wiring.pwm_by_gpio else OPTIONS + PWM_OPTIONS
    inverted = ", ".join(pin for pin in PINS if pin in wiring.inverted) or "none"
    head = [
        paragraphs[0] + " Written by innolux-pid export, and never tried on a real panel.",
        *paragraphs[1:],
        f"The converter's own waits are from {converter_source(model)}. The waits between "
        f"signal and light are {'as given' if model.waits_given else 'assumed'}. The pins that "
        f"the board inverts, as given with --inverted: {inverted}.",
        f"U-Boot needs {', '.join(options)}. Fill in the lines marked ADAPT, and make "
        "an image for the source command: mkimage -T script -d THIS THIS.scr"]
    comment = "\n#\n".join(textwrap.fill(text, WIDTH, initial_indent="# ", subsequent_indent="# ",
                                         break_on_hyphens=False) for text in head)
    return "\n".join([comment, "", *body, ""])


def on_script(model: Model, wiring: Wiring) -> str:
    converter = wired_converter(model, wiring)
    return script(model, wiring, [
        f"Lights the backlight converter of the {title(model)} from U-Boot.",
        "Run it when the video driver has VCC on and sends a legal timing. Give the converter's "
        "pins to no backlight node in U-Boot: pwm-backlight raises BLON after 10 ms, which can "
        "damage the converter. If a step fails, no later one runs, the converter goes off in "
        "order, and the script fails.",
        "On most boards the picture ends on the way into Linux. There, run the script of 'export "
        "--to u-boot-off' before Linux starts. docs/boot-logo.md says which boards those are.",
        straps(model)], [
        *pin_settings(converter, wiring), *duty_setting(converter, wiring), "", "panel_lit=false",
        *guarded(on_steps(model, converter, wiring), "panel_lit=true"), "",
        "if ${panel_lit}; then", '\techo "The backlight is on."', "else",
        '\techo "A step has failed, so the backlight is being turned off."',
        *("\t" + line for line in guarded(off_steps(model, converter, wiring),
                                          'echo "The backlight is off."')),
        "fi", exit_unless("panel_lit")])


def off_script(model: Model, wiring: Wiring) -> str:
    converter = wired_converter(model, wiring)
    return script(model, wiring, [
        f"Turns the backlight converter of the {title(model)} off in order, from U-Boot.",
        "Run it just before Linux starts, and start Linux only if it has set panel_off to true. If "
        "a step fails, no later one runs. VCC stays on, since the picture is still being sent."], [
        *pin_settings(converter, wiring), "", "panel_off=false",
        *guarded(off_steps(model, converter, wiring), "panel_off=true"), "",
        "if ${panel_off}; then", '\techo "The backlight is off."', "else",
        '\techo "A step has failed, so the backlight may still be on."', "fi",
        exit_unless("panel_off")])
