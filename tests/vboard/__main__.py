# SPDX-License-Identifier: GPL-2.0-only
"""The command line that the Makefile calls."""

import argparse
from collections.abc import Callable
from pathlib import Path

from . import applications, demo, pixels, sign, soak, suite
from .kernel import Kernel
from .machine import Boot
from .paths import OUT, TOOL, exit_with, require, run
from .scenario import Scenario


def run_own(kernel: Kernel, board: str, script: str | None, packages: list[str]) -> int:
    """Run a user's script on a board. Without a script, open a shell there."""
    if not script:
        boot = Boot(kernel, board or kernel.board_for("s370+ldb"), OUT / "shell", cmdline="quiet",
                    real_time=True)
        applications.add_packages(boot, packages)
        boot.start()
        return 0
    scenario = Scenario.load(Path(script))
    require(board or scenario.runs(), f"give BOARD=, or put a '#: boards' line in {script}")
    for each in [(board, "")] if board else scenario.runs():
        boot = scenario.prepare(kernel, *each)
        applications.add_packages(boot, packages)
        boot.start()
        for _, _, text in boot.messages():
            if text.startswith("output: "):
                print(text.removeprefix("output: "))
        print(run(TOOL, "trace", boot.capture(), codes=(0, 1, 2))
              + f"The console is in {boot.log}")
        scenario.verify(boot)
        for picture in pixels.save_grabbed(boot) if boot.packages else []:
            print(f"A picture is in {picture}")
    return 0


def run_sign() -> int:
    results = suite.Results()
    results.run("sign", lambda: sign.run_day(results.run))
    return results.summarise()


def main() -> int:
    args = argparse.Namespace()
    verbs: dict[str, Callable[[], int]] = {
        "demo": lambda: demo.demo(kernel, args.panel, args.via, args.pwm, args.app, args.pad),
        "test": lambda: suite.test(args.kernel, args.linux, args.only),
        "test-all": lambda: suite.test_all(args.skip),
        "sign": run_sign,
        "kunit": lambda: suite.kunit(kernel),
        "soak": lambda: soak.soak(args.seed or "1"),
        "run": lambda: run_own(Kernel(kernel).build_modules(), args.board, args.script,
                               (args.packages or "").split()),
    }
    parser = argparse.ArgumentParser(prog="vboard")
    parser.add_argument("verb", choices=verbs)
    for option in ("kernel", "only", "panel", "via", "pwm", "board", "script", "seed", "linux",
                   "skip", "app", "pad", "packages"):
        parser.add_argument("--" + option)
    parser.parse_args(namespace=args)
    args.linux = args.linux and str(Path(args.linux).expanduser().resolve())
    kernel = args.linux or args.kernel or suite.DEMO_KERNEL
    return verbs[args.verb]()


exit_with(main)
