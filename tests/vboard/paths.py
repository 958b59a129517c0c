# SPDX-License-Identifier: GPL-2.0-only
"""Where things are, and running the commands that make them."""

import hashlib
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from innolux_pid.text import BadInput

TOP = Path(__file__).resolve().parents[2]
TESTS = TOP / "tests"
TOOL = TOP / "tools" / "innolux-pid"
OUT = TOP / "out"
CACHE = Path(os.environ.get("INNOLUX_PID_CACHE")
             or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "innolux-pid")
# What is built from this checkout
BUILD = CACHE / ("build-" + hashlib.sha256(bytes(TOP)).hexdigest()[:8])

CROSS = "aarch64-linux-gnu-"
JOBS = len(os.sched_getaffinity(0))


class Failure(Exception):
    """Something that must be true is not; the message says what."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise Failure(message)


def exit_with(main: Callable[[], int]) -> NoReturn:
    """A failure ends the program with its message, and no traceback."""
    try:
        sys.exit(main())
    except (Failure, BadInput) as failure:
        sys.exit(str(failure))


def run(*command: str | Path, cwd: Path | None = None, text: str | None = None,
        codes: tuple[int, ...] = (0,)) -> str:
    """Return what the command printed, on either stream."""
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS")}
    environment["PATH"] += ":/usr/sbin:/sbin"  # for depmod
    done = subprocess.run(command, cwd=cwd, input=text or "", env=environment, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
    require(done.returncode in codes,
            f"{' '.join(map(str, command))} failed:\n{done.stdout[-4000:]}")
    return done.stdout


def set_up(script: str, *arguments: str) -> None:
    """Run a script from tests/setup. Its output is not captured, so that its progress shows."""
    require(subprocess.run([TESTS / "setup" / script, *arguments]).returncode == 0,
            f"{script} {' '.join(arguments)} failed")
