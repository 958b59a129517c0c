# SPDX-License-Identifier: GPL-2.0-only
"""Compiling the modules against Linux 7.3's headers, less what 7.4 and 7.5 are to remove."""

import re
import shutil

from .kernel import OUR_MODULES, Kernel, copy_sources
from .paths import BUILD, CROSS, require, run

# For each header, patterns for what goes. The panel bridge is only deprecated, but goes here too.
REMOVED = {
    "drm/drm_bridge.h": [r"^struct drm_bridge \*\w*panel_bridge_add\w*\([^;]*;"],
    "drm/drm_panel.h": [r"^\tint \(\*get_timings\)[^;]*;", r"^\tint connector_type;",
                        r",\s*(?:int )?connector_type(?=\))"],
}


def check() -> None:
    kernel = Kernel("7.3")
    work = BUILD / "7.5"
    shutil.rmtree(work, ignore_errors=True)
    copy_sources(work)
    for name, patterns in REMOVED.items():
        text = (kernel.source / "include" / name).read_text()
        for pattern in patterns:
            text, count = re.subn(pattern, "", text, flags=re.M)
            require(count, f"{name} has nothing that matches {pattern}")
        header = work / "future" / name
        header.parent.mkdir(parents=True, exist_ok=True)
        header.write_text(text)

    output = kernel.make(work, "W=1", f"NOSTDINC_FLAGS=-nostdinc -I{work}/future")
    require("warning" not in output.lower(), output)
    needs = run(CROSS + "nm", "-u", *(work / name for name in OUR_MODULES))
    require("drm_panel_add" in needs and "panel_bridge_add" not in needs,
            f"the modules still use the panel bridge:\n{needs}")
