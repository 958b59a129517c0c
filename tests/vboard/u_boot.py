# SPDX-License-Identifier: GPL-2.0-only
"""The script that the tool exports for U-Boot, in U-Boot's sandbox."""

import json
import re
from pathlib import Path

from .paths import CACHE, TOOL, require, run, set_up

# The script's own numbers for VBL and BLON, and those of the virtual board for the rest
LINES = {"vcc": 0, "vbl": 1, "blon": 2, "tx-enable": 8}
TREE = """/dts-v1/;
/ {
    gpios { compatible = "sandbox,gpio"; gpio-controller; #gpio-cells = <1>;
            gpio-bank-name = "a"; sandbox,gpio-count = <16>; };
    pwm { compatible = "sandbox,pwm"; };
};
"""
# In place of a video driver
PICTURE = f"gpio set {LINES['vcc']}; sleep 0.05; gpio set {LINES['tx-enable']}"
MUST_HOLD = {"signal-to-light", "vbl-to-pwm", "pwm-to-blon", "vbl-to-blon", "pwm-still",
             "pwm-frequency", "pwm-duty"}


def run_script(model: str, folder: Path) -> str:
    """Returns a capture of what the script did to the pins."""
    set_up("u-boot.sh")
    script = folder / "panel.cmd"
    run(TOOL, "export", model, "--to", "u-boot", "-o", script)
    run("mkimage", "-A", "sandbox", "-T", "script", "-C", "none", "-d", script,
        folder / "panel.scr")
    run("dtc", "-q", "-o", folder / "u-boot.dtb", "-", text=TREE)
    output = run(CACHE / "u-boot/u-boot", "-d", "u-boot.dtb", "-c",
                 f"{PICTURE}; host load hostfs - 100000 panel.scr; source 100000", cwd=folder)
    pins = [name for name in LINES if name != "vbl" or "panel_vbl" in script.read_text()]
    head = ["capture 2", f"model {model}", "pin pwm pwm 0.0",
            *(f"pin {name} gpio {LINES[name]}" for name in pins),
            *(f"level {name} 0" for name in pins)]
    return "".join(f"innolux-pid: {line}\n" for line in head) + output + "\ninnolux-pid: end\n"


def final_state(model: str, folder: Path) -> str:
    """Checks the script's run, and returns a part of a board that starts where it ended."""
    capture = run_script(model, folder)
    (folder / "u-boot.log").write_text(capture)
    rules = json.loads(run(TOOL, "--json", "trace", folder / "u-boot.log"))["rules"]
    unseen = MUST_HOLD - {rule["id"] for rule in rules if rule["held"]}
    require(not unseen, f"U-Boot's script did not put {unseen} to the test")

    levels = dict(re.findall(r"gpio_value: (\d+) set (\d)", capture))
    high = {name for name, line in LINES.items() if levels.get(str(line)) == "1"}
    period, duty, enabled = re.findall(r"period=(\d+) duty_cycle=(\d+) .* enabled=(\d)",
                                       capture)[-1]
    outputs = ", ".join(f"<&gpio {LINES[name]} 0>" for name in sorted(high - {"vcc", "vbl"}))
    return "\n".join([
        *(f"&{name} {{ regulator-boot-on; }};" for name in ("tx_power", *high & {"vcc", "vbl"})),
        *[f"&pwm {{ test,boot-ns = <{period} {duty}>; }};"] * int(enabled),
        f'/ {{ boot-loader {{ compatible = "test,boot-loader"; gpios = {outputs}; }}; }};', ""])
