# SPDX-License-Identifier: GPL-2.0-only
"""Building the modules against Linux 7.3's headers, changed as 7.4 and 7.5 are to change them."""

import re
import shutil
from pathlib import Path

from vboard.kernel import Kernel, copy_sources
from vboard.paths import BUILD, require
from vboard.scenario import Scenario

# For each header, patterns for what goes. What 7.4 only deprecates goes here too.
REMOVED = {
    "drm/drm_bridge.h": [r"^struct drm_bridge \*\w*panel_bridge_add\w*\([^;]*;",
                         r"^struct drm_bridge \*\w+_of_get_bridge\([^;]*;"],
    "drm/drm_panel.h": [r"(?<=^\tint \(\*)get_timings", r"(?<=^\tint )connector_type(?=;)"],
}
# A member only loses its name, so that what is built still loads into 7.3.
MEMBERS = ("get_timings", "connector_type")

# In 7.4 each panel has a bridge, which of_drm_get_bridge_by_endpoint() finds. In 7.3 that function
# finds no panel, so this stand-in has the old function make the bridge.
ADDED = {"drm/drm_bridge.h": """
#ifndef of_drm_get_bridge_by_endpoint
#include <linux/of.h>
struct drm_bridge *future_wrap_panel(struct device *dev, struct device_node *np, u32 port,
                                     u32 endpoint) __asm__("devm_drm_of_get_bridge");
#define of_drm_get_bridge_by_endpoint(np, port, endpoint) ({ \\
    struct drm_bridge *found = future_wrap_panel((np)->fwnode.dev, np, port, endpoint); \\
    IS_ERR(found) ? found : drm_bridge_get(found); })
#endif
"""}


def replacement(gone: re.Match[str]) -> str:
    return "removed_" + gone[0] if gone[0] in MEMBERS else ""


def headers(kernel: Kernel, work: Path) -> str:
    """Writes the headers, and returns the option for make that puts them before those of 7.3."""
    for name, patterns in REMOVED.items():
        text = (kernel.source / "include" / name).read_text()
        for pattern in patterns:
            text, count = re.subn(pattern, replacement, text, flags=re.M)
            require(count, f"{name} has nothing that matches {pattern}")
        header = work / "future" / name
        header.parent.mkdir(parents=True, exist_ok=True)
        if not header.exists():
            header.write_text(text + ADDED.get(name, ""))
    return f"NOSTDINC_FLAGS=-nostdinc -I{work}/future"


def check_in_tree_files(kernel: Kernel, work: Path) -> None:
    """Compiles drivers/ without compat/. That includes each driver.c, which the modules omit."""
    objects = [str(path.relative_to(work).with_suffix(".o"))
               for path in work.glob("drivers/**/*.c")]
    (work / "Kbuild").write_text(f"obj-m += in-tree.o\nin-tree-y := {' '.join(objects)}\n")
    output = kernel.make(work, "W=1", headers(kernel, work), *objects)
    require(objects and "warning" not in output.lower(), output)


def check() -> None:
    kernel = Kernel("7.3").build_modules()
    work = BUILD / "7.5"
    shutil.rmtree(work, ignore_errors=True)
    copy_sources(work)
    output = kernel.make(work, "W=1", headers(kernel, work))
    require("warning" not in output.lower(), output)

    cycle = Scenario.named("cycle")
    boot = cycle.prepare(kernel, "s370+lvds2", "future")
    boot.modules = work
    boot.start()
    cycle.verify(boot)

    shutil.rmtree(work)
    copy_sources(work)
    check_in_tree_files(kernel, work)
