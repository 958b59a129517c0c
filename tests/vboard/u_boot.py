# SPDX-License-Identifier: GPL-2.0-only
"""The scripts that the tool exports for U-Boot, in U-Boot's sandbox."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from innolux_pid.model import find_model

from .paths import CACHE, TOOL, require, run, set_up

# GPIO numbers: the script's defaults for VBL, BLON and E_PWM, and the virtual board's for the rest
LINES = {"vcc": 0, "vbl": 1, "blon": 2, "pwm": 3, "tx-enable": 8}
TREE = """/dts-v1/;
/ {
    gpios { compatible = "sandbox,gpio"; gpio-controller; #gpio-cells = <1>;
            gpio-bank-name = "a"; sandbox,gpio-count = <16>; };
    pwm { compatible = "sandbox,pwm"; };
};
"""
# Turns VCC and the signal on, as a video driver would
PICTURE = f"gpio set {LINES['vcc']}; sleep 0.05; gpio set {LINES['tx-enable']}"
# The load address of each script
FORMS = {"u-boot": "100000", "u-boot-off": "200000"}
REPORT = "then echo script: good; else echo script: failed; fi"
ON = f"if source {FORMS['u-boot']}; {REPORT}"
# As docs/boot-logo.md has it
OFF = f"""source {FORMS['u-boot-off']}; if test "${{panel_off}}" = true; {REPORT}"""
# A GPIO's level, as a PWM at 0 or 100 %
STEADY_PWM = r"pwm_apply: pwmchip0.0: period=1 duty_cycle=\1 polarity=0 enabled=1"
HELD_BY_ON = {"signal-to-light", "vbl-to-pwm", "pwm-to-blon", "vbl-to-blon", "pwm-still"}
HELD_BY_OFF = {"blon-to-pwm-off", "blon-to-vbl-off", "pwm-off-first"}


@dataclass
class Outcome:
    log: Path
    succeeded: list[bool]  # for each script that ran
    on: set[str]  # the pins that are on at the end
    pwm_ns: str  # the period and the duty cycle at the end, if the PWM runs
    held: set[str]


class Sandbox:
    """U-Boot with both scripts. `edit` replaces a text in them, as a user would."""

    def __init__(self, folder: Path, model: str, inverted: tuple[str, ...] = (),
                 pwm_by_gpio: bool = False, edit: tuple[str, str] = ("", "")) -> None:
        self.folder, self.model, self.inverted = folder, model, inverted
        self.pwm_by_gpio = pwm_by_gpio
        self.gpios = [pin for pin in LINES if pin != "pwm"
                      and (pin != "vbl" or find_model(model).has_pin("VBL"))]
        options = [*(f"--inverted={pin}" for pin in inverted), *["--pwm-by-gpio"] * pwm_by_gpio]
        folder.mkdir(exist_ok=True)
        for form in FORMS:
            text = run(TOOL, "export", model, "--to", form, *options)
            require(edit[0] in text, f"the script has no {edit[0]}")
            (folder / form).write_text(text.replace(*edit))
            run("mkimage", "-T", "script", "-d", form, f"{form}.scr", cwd=folder)
        run("dtc", "-q", "-o", folder / "u-boot.dtb", "-", text=TREE)

    def head(self) -> str:
        lines = ["capture 2", f"model {self.model}",
                 "pin pwm pwm 0.0" + " inverted" * ("pwm" in self.inverted),
                 *(f"pin {pin} gpio {LINES[pin]}" + " active-low" * (pin in self.inverted)
                   for pin in self.gpios), *(f"level {pin} 0" for pin in self.gpios)]
        return "".join(f"innolux-pid: {line}\n" for line in lines)

    def run(self, name: str, *commands: str, typed: str = "") -> Outcome:
        """Turn VCC and the signal on, run `commands`, and require that they break no rule."""
        pulled_up = [f"gpio set {LINES[pin]}" for pin in self.inverted]
        loads = [f"host load hostfs - {address} {form}.scr" for form, address in FORMS.items()]
        # Only with a raw terminal does the sandbox pass Ctrl-C to its commands.
        output = run(CACHE / "u-boot/u-boot", "-t", "raw", "-d", "u-boot.dtb", "-c",
                     "; ".join([*pulled_up, PICTURE, *loads, *commands]), cwd=self.folder,
                     text=typed, codes=(0, 1))
        if self.pwm_by_gpio:
            output = re.sub(rf"gpio_value: {LINES['pwm']} set (\d)", STEADY_PWM, output)
        log = self.folder / f"{name}.log"
        log.write_text(f"{self.head()}{output}\ninnolux-pid: end\n")
        rules = json.loads(run(TOOL, "--json", "trace", log, codes=(0, 1, 2)))["rules"]
        # The wait between VCC and the signal is that of PICTURE, and not the script's.
        broken = {rule["id"] for rule in rules if rule["broken"]} - {"no-signal", "vcc-to-signal"}
        require(not broken, f"U-Boot's script broke {broken}: {log}")

        levels = dict(re.findall(r"gpio_value: (\d+) set (\d)", output))
        on = {pin for pin in self.gpios
              if (levels.get(str(LINES[pin])) == "1") != (pin in self.inverted)}
        period, duty, enabled = re.findall(r"period=(\d+) duty_cycle=(\d+) .* enabled=(\d)",
                                           output)[-1]
        if int(enabled) and duty != (period if "pwm" in self.inverted else "0"):
            on.add("pwm")
        succeeded = [word == "good" for word in re.findall(r"script: (good|failed)", output)]
        return Outcome(log, succeeded, on, f"{period} {duty}" * int(enabled),
                       {rule["id"] for rule in rules if rule["held"]})


def final_state(variant: str, folder: Path) -> str:
    """Return a device tree fragment for the state in which the scripts leave the board.

    `variant` is a model. The suffix -inverted inverts the PWM, and -off also runs the off script.
    """
    set_up("u-boot.sh")
    model, *words = variant.split("-")
    sandbox = Sandbox(folder / "u-boot", model, ("pwm",) * ("inverted" in words))
    outcome = sandbox.run("scripts", ON, *[OFF] * ("off" in words))
    unseen = (HELD_BY_ON | {"pwm-frequency", "pwm-duty"}) - outcome.held
    require(all(outcome.succeeded) and not unseen,
            f"U-Boot's script failed, or did not put {unseen} to the test: {outcome.log}")

    supplies = outcome.on & {"vcc", "vbl"}
    outputs = ", ".join(f"<&gpio {LINES[pin]} 0>" for pin in ("blon", "tx-enable")
                        if pin in outcome.on)
    return "\n".join([
        *(f"&{name} {{ regulator-boot-on; }};" for name in ("tx_power", *sorted(supplies))),
        f"&pwm {{ test,boot-ns = <{outcome.pwm_ns}>; }};",
        f'/ {{ boot-loader {{ compatible = "test,boot-loader"; gpios = {outputs}; }}; }};', ""])
