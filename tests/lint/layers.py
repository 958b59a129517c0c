# SPDX-License-Identifier: GPL-2.0-only
"""Checking the rules of the three layers, which docs/architecture.md gives."""

import graphlib
import re
from pathlib import Path

from vboard.kernel import Kernel
from vboard.paths import CROSS, TOP, Failure, require, run

PARTS = "drivers/gpu/drm/panel/innolux-pid"
# Files with no object to inspect. Only an in-tree build compiles the first three separately, and
# the last two only include other files.
NO_OBJECT = ("driver.c", "panel-gpio.c", "panel-supply.c", "shared.c", "helpers.c")
# Each key must call nothing in the files that are listed for it.
INDEPENDENT = {f"{PARTS}/sequence.c": ("backlight.c", "control.c", "i2c.c", "io.c", "power.c"),
               f"{PARTS}/power.c": ("backlight.c", "converter.c", "i2c.c"),
               f"{PARTS}/backlight.c": ("panel-innolux-pid.c", "power.c", "i2c.c", "mode.c")}


def require_absent(pattern: str, path: Path) -> None:
    found = re.search(pattern, path.read_text(), re.M)
    require(not found, f"{path.relative_to(TOP)} has '{found and found[0]}'")


def check_text() -> None:
    for path in TOP.glob("drivers/**/*.[ch]"):
        conditionals = re.findall(r"^\s*#\s*(?:if|el).*", path.read_text(), re.M)
        guards = conditionals[:1] if path.suffix == ".h" else []
        require(conditionals == guards, f"{path.relative_to(TOP)} has {conditionals}")
        require_absent(r"(?i:compat[/_]|extras[/_])|HAVE_", path)
    for path in (*TOP.glob("drivers/**/*.[ch]"), *TOP.glob("extras/**/*.[ch]")):
        if path.name != "sequence.c":
            require_absent(r"(\bseq->|\bsequence\.)[\w.]+ [|&^+-]?= ", path)
    for path in TOP.glob("extras/**/*.[ch]"):
        require_absent(r"(->|\.)sequence\.\w", path)
    for path in TOP.glob("compat/**/*"):
        if path.is_file():
            require_absent(r"(?i)innolux|multilink|mle_|panel_link|extras", path)


def calls(kernel: Kernel) -> dict[str, set[str]]:
    """For each source file of the modules, the files whose symbols it uses"""
    defined: dict[str, str] = {}
    used: dict[str, list[str]] = {}
    for path in (*TOP.glob("drivers/**/*.c"), *TOP.glob("extras/**/*.c")):
        name = str(path.relative_to(TOP))
        if path.name not in NO_OBJECT:
            symbols = run(CROSS + "nm", "-gP", (kernel.work / name).with_suffix(".o"))
            used[name] = re.findall(r"^(\S+) U", symbols, re.M)
            defined |= dict.fromkeys(re.findall(r"^(\S+) [^U]", symbols, re.M), name)
    return {name: {defined[symbol] for symbol in symbols if symbol in defined}
            for name, symbols in used.items()}


def check(kernel: Kernel) -> None:
    check_text()
    graph = calls(kernel)
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        raise Failure(f"these files call each other in a circle: {error.args[1]}") from error
    for name, callees in graph.items():
        for callee in callees:
            require(not (name.startswith("drivers/") and callee.startswith("extras/"))
                    and Path(callee).name not in INDEPENDENT.get(name, ()),
                    f"{name} calls {callee}")
