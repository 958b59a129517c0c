# SPDX-License-Identifier: GPL-2.0-only
"""The line coverage of drivers/ and extras/, over many boots."""

import json
from collections import defaultdict
from pathlib import Path

from .kernel import Kernel
from .paths import CROSS, OUT, TOP, require, run

TARGET_PERCENT = 95
# These files have no lines of their own.
ONLY_INCLUDES = ("-shared", "-helpers")


def saved_name(path: Path) -> str:
    """The stem under which Boot saves the counts of this file"""
    return f"{path.parent.name}-{path.stem}"


def measure(kernel: Kernel, folders: list[Path]) -> str:
    notes = {saved_name(path): kernel.work / path.relative_to(TOP).with_suffix(".gcno")
             for path in (*TOP.glob("drivers/**/*.c"), *TOP.glob("extras/**/*.c"))
             if path.name != "driver.c"}
    hit: dict[tuple[str, int], bool] = defaultdict(bool)
    for folder in folders:
        counts = [path for path in folder.glob("*.gcda") if path.stem in notes]
        for path in counts:
            path.with_suffix(".gcno").symlink_to(notes[path.stem])
        text = run(CROSS + "gcov", "--json-format", "--stdout", *counts) if counts else ""
        for report in text.splitlines():
            for file in json.loads(report)["files"]:
                source = Path(file["file"])
                if saved_name(source) in notes and source.suffix == ".c":
                    name = str(source.relative_to(kernel.work))
                    for line in file["lines"]:
                        hit[name, line["line_number"]] |= line["count"] > 0
        for path in folder.glob("*.gc??"):
            path.unlink()

    missed = OUT / "lines-not-run.txt"
    missed.write_text("".join(f"{name}:{line}\n" for name, line in sorted(hit)
                              if not hit[name, line]))
    uncounted = {name for name in set(notes) - {saved_name(Path(name)) for name, _ in hit}
                 if not name.endswith(ONLY_INCLUDES)}
    require(not uncounted, f"{uncounted} have no counts")
    percent = 100 * sum(hit.values()) / len(hit)
    result = f"{percent:.1f} % of {len(hit)} lines; the rest are in out/{missed.name}"
    require(percent >= TARGET_PERCENT, result)
    return result
