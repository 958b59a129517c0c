# SPDX-License-Identifier: GPL-2.0-only
"""Compare the tool's verdict on each tree of mutants.py with the drivers'."""

import re

from innolux_pid import readers
from innolux_pid.subcommands.check import check_one
from innolux_pid.text import BadInput

from . import mutants
from .machine import Boot, board_source
from .paths import TESTS, require


def passes(text: str, boot: Boot, with_includes: bool) -> bool:
    """Whether `check` accepts the tree. Without the kernel's includes it compiles differently."""
    folders = [TESTS / "dts", *[boot.kernel.source / "include"] * with_includes]
    try:
        reading = readers.read((board_source([]) + text).encode(), None, folders)
    except BadInput:
        return False
    return all(check_one(reading.model, found, False).exit_code == 0 for found in reading.to_check)


def check(boot: Boot) -> None:
    trees = mutants.trees()
    outcomes = re.findall(r"tree: (\w+) (bound|refused)", boot.log.read_text())
    require({name for name, _ in outcomes} == set(trees), "not every tree was probed")
    refused = {name for name, outcome in outcomes if outcome == "refused"}
    require(len(refused) > mutants.COUNT // 3, f"only {len(refused)} trees were refused")

    wrong = []
    for name, text in trees.items():
        legal = name.startswith("legal")
        require(not (legal and name in refused), f"a probe refuses {name}")
        if (legal or name in refused) and any(passes(text, boot, with_includes) != legal
                                              for with_includes in (True, False)):
            wrong.append(name)
    require(not wrong, f"the tool disagrees with the probes on {wrong}, in {boot.folder}")
