# SPDX-License-Identifier: GPL-2.0-only
"""make demo: light a panel, with modetest or a stock application, and show how that went."""

import re
from pathlib import Path

from innolux_pid.model import Model, find_model

from . import applications, pixels
from .kernel import PWMS, Kernel
from .machine import Boot
from .paths import CACHE, OUT, TOOL, TOP, require, run
from .rootfs import add_program, base_files
from .scenario import Scenario

SCRIPT = r"""
coldplug; lit
read -r driver _ </sys/kernel/debug/dri/0/name
modetest -M $driver -c >/out/connectors
connector=$(awk '/connected/ { print $1 }' /out/connectors)
open_card; set -- $(kms modes | head -n 1)
# Let the off time pass, so that the commit shows only its own wait.
off; all_off; sleep $off_time
brightness 60
on; lit; sleep 0.5; wakeups 1 >/out/wakeups
off; all_off; wakeups 1 >>/out/wakeups
close_card; lit
console=$(frame_address)
{
    soon 1 eval 'echo $(($(frame_address) != console))'
    sleep 0.4; grab frame; finish poweroff
} | modetest -M $driver -s "$connector:$2x$6" >/out/modetest
"""
APPLICATION_SCRIPT = """
start_application $with
keeps_flipping 8; shows_new_frames; grab glass
echo $(flips) $(failed_flips) >/out/flips
"""
OWN = "the multilink-encoder bridge"
# The transmitters that the demo offers for the S370. The others need another kernel or display
# controller.
TRANSMITTERS = {"ldb": "the LCDIF and LDB of an i.MX8MP", "sn65dsi84": "a TI SN65DSI84"}


def choose_board(model: Model, via: str | None, pwm: str | None) -> str:
    link = "vbyone" if model.link == "V-by-One" else f"lvds{model.lanes}"
    require(not via or via in TRANSMITTERS,
            f"VIA={via} is no transmitter; there are {', '.join(TRANSMITTERS)}")
    require(not via or link == "lvds2", f"VIA={via} has two LVDS links; the {model.name} has not")
    require(not pwm or pwm in PWMS, f"PWM={pwm} is no PWM driver; there are {', '.join(PWMS)}")
    require(not pwm or model.converter, f"PWM={pwm}: the {model.name} has no E_PWM pin")
    link = via or link
    parts = (link, "model-file") if model.described else (model.name[:4].lower(), link)
    return "+".join(filter(None, (*parts, pwm)))


def needs_padding(model: Model) -> bool:
    return bool(model.visible and model.visible[0] < model.tables[0].offer.h.active)


def demo(linux: str, panel: str | None, via: str | None, pwm: str | None, app: str | None,
         pad: str | None) -> int:
    model = find_model(panel or "s370")
    board = choose_board(model, via, pwm)
    require(pad in (None, "", "no"), f"PAD={pad}: there is only PAD=no")
    packages = applications.packages_of(app) if app else []
    pads = bool(app) and needs_padding(model) and not pad

    kernel = Kernel(linux)
    require(kernel.board_for(board) == board,
            f"VIA={via}: this kernel has no driver that takes it on the virtual board")
    if not via and not panel and kernel.drives("ldb"):
        via, board = "ldb", choose_board(model, "ldb", pwm)
    print("==> Building the modules and the guest's programs", flush=True)
    kernel.build_modules()
    require(not pwm or kernel.drives(pwm),
            f"PWM={pwm}: the virtual board has no such driver for Linux {kernel.series}")
    base_files()
    off_time = f"off_time={model.waits['vcc_off'] / 1000}"
    scenario = (Scenario("demo", APPLICATION_SCRIPT, {"packages": packages}) if app
                else Scenario("demo", off_time + SCRIPT, {"manual": []}))
    boot = scenario.prepare(kernel, board + "+pad-lines" * pads, app or "")
    boot.folder, boot.model = OUT / "demo", model
    if not app:
        boot.real_time = True
        add_program(boot.files, CACHE / "guest", "usr/bin/modetest")
    print(f"==> Booting Linux {kernel.release}: {model.name} behind "
          f"{TRANSMITTERS[via] if via else OWN}{', with pad-lines' * pads}"
          f"{f', dimmed by {pwm}' if pwm else ''}\n", flush=True)
    boot.start()
    scenario.check_console(boot)
    failed = report_application(boot, model, app) if app else report_modetest(boot, model)
    print("All of this is emulated; no real panel took part.")
    return int(failed)


def save_glass(boot: Boot, model: Model, name: str) -> Path:
    """Save what the panel showed of the frame grabbed as `name`, and return the PNG's path."""
    shown = pixels.displayed(boot, name, *pixels.grabbed(boot, name))
    pixels.save(shown, model.bits, boot.folder / "glass.png")
    return (boot.folder / "glass.png").relative_to(TOP)


def report_application(boot: Boot, model: Model, app: str) -> bool:
    flips, failed = map(int, (boot.folder / "flips").read_text().split())
    broken = [rule["id"] for rule in boot.check_trace()["rules"] if rule["broken"]]
    print(f"Application    {(applications.FOLDER / f'{app}.sh').relative_to(TOP)}")
    print(f"Its output     {(boot.folder / f'{app}.log').relative_to(TOP)}")
    print(f"Flips          {flips} done, {failed} failed")
    print(f"Rules broken   {', '.join(broken) or 'none'}")
    print(f"Picture        {save_glass(boot, model, 'glass')}")
    return bool(failed or broken)


def report_modetest(boot: Boot, model: Model) -> bool:
    listing = (boot.folder / "connectors").read_text().partition("modes:\n")[2]
    print("The modes, as modetest lists them:\n" + listing.partition("  props:")[0])
    diagram = boot.folder / "timing.png"
    print(run(TOOL, "trace", boot.capture(), "--plot", diagram, codes=(0, 1)))
    report = boot.check_trace()
    require(report["first_light_ms"], "the panel never lit")

    floor = model.waits["vcc_to_signal"] + model.waits["signal_to_light"]
    light = max(report["first_light_ms"])
    blocked = dict(re.findall(r"kms: (on|off) returned 0 after ([\d.]+) ms", boot.log.read_text()))
    wakeups = sum(map(int, (boot.folder / "wakeups").read_text().split()))
    print(f"First light    {light:.0f} ms after VCC, {light / floor:.3f} x the floor of {floor} ms")
    print(f"Commit blocked {float(blocked['on']):.0f} ms turning on, "
          f"{float(blocked['off']):.0f} ms turning off")
    print(f"Timers, works  {wakeups} ran in a second of being on and a second of being off")

    picture = save_glass(boot, model, "frame")
    print(f"\nTiming diagram {diagram.relative_to(TOP)}\nPicture        {picture}")
    return any(rule["broken"] for rule in report["rules"])
