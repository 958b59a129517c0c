# SPDX-License-Identifier: GPL-2.0-only
"""Running the commands of docs/getting-started.md as they are written."""

import re
import shutil
from pathlib import Path

from vboard.kernel import Kernel
from vboard.machine import board_source, compile_tree
from vboard.paths import BUILD, CACHE, JOBS, TOP, require, run
from vboard.rootfs import add_program
from vboard.scenario import Scenario

WORK = BUILD / "getting-started"
ON_THE_BOARD = "The remaining commands run on the board"


def blocks(text: str, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.M | re.S)


def check_options(text: str, kernel: Kernel) -> None:
    rows = text.partition("| Options |")[2].partition("\n\n")[0]
    known = run("grep", "-rhE", "^(menu)?config ", "--include=Kconfig*", kernel.source / "drivers")
    options = set(re.findall(r"`(\w+)`", rows))
    require(options and options <= set(known.split()), f"unknown: {options - set(known.split())}")


def run_on_the_host(text: str, kernel: Kernel) -> Path:
    """In a copy of the checkout. Returns the folder with the modules that were installed."""
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)
    run("rsync", "-a", "--exclude=/out", "--exclude=/.git", f"{TOP}/", WORK)
    paths, *steps = blocks(text, "sh")
    ours = f"SOURCE={kernel.source} KDIR={kernel.build} ROOT={WORK}/root\n"
    output = run("env", f"MAKEFLAGS=-j{JOBS}", "sh", "-ec", "".join([paths, ours, *steps]),
                 cwd=WORK)
    require("Legal on the S370AJ1-LE1" in output, output)
    tree = next(WORK.glob("root/boot/*.dtb"))
    require(run("fdtget", tree, "/panel", "pinctrl-names").strip() == "default", "no pin control")
    return next(WORK.glob("root/lib/modules/*/**/panel-innolux-pid.ko")).parent


def virtual_evk(kernel: Kernel) -> Path:
    """The virtual board has no pin controller, so it gets only the panel's overlay."""
    source, blob = WORK / "virtual.dts", WORK / "virtual.dtb"
    source.write_text(board_source(["imx8mp-evk"]))
    compile_tree(source, blob, kernel.source, "-@")
    run("fdtoverlay", "-i", blob, "-o", blob, WORK / "out/panel.dtbo")
    return blob


def check() -> None:
    kernel = Kernel("7.3").build_modules()
    on_host, _, on_board = (TOP / "docs/getting-started.md").read_text().partition(ON_THE_BOARD)
    check_options(on_host, kernel)
    modules = run_on_the_host(on_host, kernel)

    script = "\n".join(["coldplug; soon 1 has_card; lit", "{", *blocks(on_board, "sh"),
                        "} >/out/shown 2>&1", "lit; soon 40 state level"])
    scenario = Scenario("getting-started", script, {"manual": [], "held": ["signal-to-light"]})
    boot = scenario.prepare(kernel, str(virtual_evk(kernel)))
    boot.modules = modules
    add_program(boot.files, CACHE / "guest", "usr/bin/modetest")
    boot.start()
    scenario.verify(boot)

    shown = (boot.folder / "shown").read_text()
    for line in (*blocks(on_board, "text")[0].splitlines(), "setting mode 1920x540"):
        require(line in shown, f"the board does not show {line!r}, but:\n{shown}")
    require("failed to set mode" not in shown and shown.endswith("40\n"), shown)
