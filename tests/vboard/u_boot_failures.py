# SPDX-License-Identifier: GPL-2.0-only
"""When a U-Boot command fails, the exported scripts must report it and break no converter rule."""

import random
import re
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from .machine import Boot
from .paths import require, set_up
from .u_boot import HELD_BY_OFF, HELD_BY_ON, OFF, ON, Sandbox

SEED = 20261231
MIXED_FAILURES = 8
# The sandboxes mostly sleep.
AT_ONCE = 8
PICTURE = {"vcc", "tx-enable"}
MISTAKES = {"pwm": ("panel_pwm=0", "panel_pwm=7"), "vbl": ("panel_vbl=1", "panel_vbl=GPIO9_9"),
            "blon": ("panel_blon=2", "panel_blon=GPIO9_9"),
            "channel": ("panel_channel=0", "panel_channel=9"), "empty": ("panel_channel=0", "")}

Case = Callable[[], None]


def count_steps(sandbox: Sandbox, form: str) -> int:
    """Count the gpio, pwm and sleep commands that a script runs when nothing fails."""
    text = (sandbox.folder / form).read_text().partition("=true")[0]
    return len(re.findall(r"(?:if|&&) (?:gpio|pwm|sleep) ", text))


def works(sandbox: Sandbox) -> None:
    lit = sandbox.run("twice", ON, ON)
    require(lit.succeeded == [True, True] and lit.on == {*sandbox.gpios, "pwm"}, f"not lit: {lit}")
    dark = sandbox.run("on-and-off", ON, OFF)
    require(dark.succeeded == [True, True] and dark.on == PICTURE, f"not off: {dark}")
    # The S350's converter runs from VCC, which stays on.
    unseen = (HELD_BY_ON | HELD_BY_OFF) - dark.held
    require(unseen <= (set() if "vbl" in sandbox.gpios else {"blon-to-vbl-off", "pwm-off-first"}),
            f"{unseen} were not put to the test: {dark.log}")


def ends_off(sandbox: Sandbox, name: str, *commands: str, typed: str = "") -> None:
    outcome = sandbox.run(name, *commands, ON, typed=typed)
    require(outcome.succeeded == [False] and outcome.on == PICTURE, f"not all off: {outcome}")


def fails_in_order(sandbox: Sandbox, name: str, *commands: str, dark: bool = True) -> None:
    """Expect a failure. Steps that turn the converter off may fail too, so VBL may stay on."""
    outcome = sandbox.run(name, *commands)
    require(outcome.succeeded[-1:] == [False] and not (dark and "blon" in outcome.on),
            f"no failure, or still lit: {outcome}")


def stays_in_order(sandbox: Sandbox, command: str) -> None:
    """If U-Boot lacks the shell built-in `command`, a failed step must still turn all off."""
    outcome = sandbox.run(f"no-{command}", f"setenv watch_missing {command}",
                          "setenv watch_refused 100", ON)
    require("vbl-to-pwm" in outcome.held and outcome.on == PICTURE, f"not all off: {outcome}")


def cases_of(sandbox: Sandbox) -> Iterator[Case]:
    yield partial(works, sandbox)
    for how in ("refused", "misreported"):
        for step in range(count_steps(sandbox, "u-boot")):
            yield partial(ends_off, sandbox, f"{how}-{step}", f"setenv watch_{how} {1 << step:x}")
    for step in range(count_steps(sandbox, "u-boot-off")):
        yield partial(fails_in_order, sandbox, f"off-refused-{step}", ON,
                      f"setenv watch_refused {1 << step:x}", OFF, dark=step > 0)
    for command in ("gpio", "sleep", *["pwm"] * (not sandbox.pwm_by_gpio)):
        missing = f"setenv watch_missing {command}"
        yield partial(ends_off, sandbox, f"no-{command}", missing)
        yield partial(fails_in_order, sandbox, f"off-no-{command}", ON, missing, OFF,
                      dark=command != "gpio")


def all_cases(folder: Path) -> Iterator[Case]:
    plain = Sandbox(folder / "plain", "s750")
    yield from cases_of(plain)
    yield from cases_of(Sandbox(folder / "by-gpio", "s350", pwm_by_gpio=True))
    yield from cases_of(Sandbox(folder / "inverted", "s370", ("vbl", "pwm", "blon")))
    yield partial(works, Sandbox(folder / "inverted-gpio", "s850", ("pwm",), True))
    for command in ("true", "false", "echo", "exit"):
        yield partial(stays_in_order, plain, command)
    # The first Ctrl-C ends the wait before the picture.
    yield partial(ends_off, plain, "ctrl-c", typed="\x03\x03")
    for name, edit in MISTAKES.items():
        yield partial(ends_off, Sandbox(folder / f"wrong-{name}", "s370", edit=edit), "run")

    rng, steps = random.Random(SEED), count_steps(plain, "u-boot")
    for number in range(MIXED_FAILURES):
        mask = (rng.getrandbits(4) << 1 | 1) << rng.randrange(steps)
        yield partial(fails_in_order, plain, f"mixed-{number}", f"setenv watch_refused {mask:x}",
                      ON)


def check(boot: Boot) -> None:
    set_up("u-boot.sh")
    with ThreadPoolExecutor(AT_ONCE) as pool:
        for future in [pool.submit(case) for case in all_cases(boot.folder)]:
            future.result()
