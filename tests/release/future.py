# SPDX-License-Identifier: GPL-2.0-only
"""Compiling the modules against Linux 7.3's headers, less what 7.4 and 7.5 are to remove."""

import re
import shutil
from pathlib import Path

from vboard.kernel import OUR_MODULES, Kernel, copy_sources
from vboard.paths import BUILD, CROSS, require, run

PANEL_ALLOC_ARGUMENT = r",\s*(?:int )?connector_type(?=\))"
# For each header, patterns for what goes. The panel bridge is only deprecated, but goes here too.
REMOVED = {
    "drm/drm_bridge.h": [r"^struct drm_bridge \*\w*panel_bridge_add\w*\([^;]*;"],
    "drm/drm_panel.h": [r"(?<=^\tint \(\*)get_timings", r"(?<=^\tint )connector_type(?=;)",
                        PANEL_ALLOC_ARGUMENT],
}
# A member only loses its name, so that what is built still loads into 7.3.
MEMBERS = ("get_timings", "connector_type")


def replacement(gone: re.Match[str]) -> str:
    return "removed_" + gone[0] if gone[0] in MEMBERS else ""


def headers(kernel: Kernel, work: Path, keep_panel_alloc: bool = False) -> str:
    """Writes them, and returns the option for make that has them take the place of 7.3's.

    In 7.3 no driver can allocate a panel without the argument that 7.5 drops.
    """
    for name, patterns in REMOVED.items():
        text = (kernel.source / "include" / name).read_text()
        for pattern in patterns:
            if not (keep_panel_alloc and pattern == PANEL_ALLOC_ARGUMENT):
                text, count = re.subn(pattern, replacement, text, flags=re.M)
                require(count, f"{name} has nothing that matches {pattern}")
        header = work / "future" / name
        header.parent.mkdir(parents=True, exist_ok=True)
        if not header.exists():
            header.write_text(text)
    return f"NOSTDINC_FLAGS=-nostdinc -I{work}/future"


def check_in_tree_files(kernel: Kernel, work: Path) -> None:
    """The modules leave each driver.c out, and the series may be of an older revision."""
    objects = [str(path.relative_to(work).with_suffix(".o"))
               for path in work.glob("drivers/**/*.c")]
    (work / "Kbuild").write_text(f"obj-m += in-tree.o\nin-tree-y := {' '.join(objects)}\n")
    output = kernel.make(work, "W=1", headers(kernel, work, keep_panel_alloc=True), *objects)
    require(objects and "warning" not in output.lower(), output)


def check() -> None:
    kernel = Kernel("7.3")
    work = BUILD / "7.5"
    shutil.rmtree(work, ignore_errors=True)
    copy_sources(work)
    output = kernel.make(work, "W=1", headers(kernel, work))
    require("warning" not in output.lower(), output)
    needs = run(CROSS + "nm", "-u", *(work / name for name in OUR_MODULES))
    require("drm_panel_add" in needs and "panel_bridge_add" not in needs,
            f"the modules still use the panel bridge:\n{needs}")

    shutil.rmtree(work)
    copy_sources(work)
    check_in_tree_files(kernel, work)
