# SPDX-License-Identifier: GPL-2.0-only
"""Booting Linux 7.3 with both series applied, and the drivers built in its tree."""

import copy
import shutil

from . import upstream
from .kernel import Kernel
from .paths import CACHE, TESTS, require, run
from .scenario import Scenario

# What needs none of the interfaces that only our own modules have, and the boards for each
SCENARIOS = {
    "cycle": ("s370+ldb", "s350+vbyone", "v500+lvds4"),
    "commands": ("v500+lvds4+commands",),
    "commands-late": ("s750+vbyone+commands",),
    "console": ("s370+ldb",),
    "life": ("s370+sn65dsi84", "imx8mp-evk"),
    "life-oldi": ("k3-am625-sk",),
    "mode-change": ("s370+ldb", "s350+vbyone"),
    "no-receiver": ("s750+vbyone",),
    "refusal-any": ("s370+ldb", "s370+sn65dsi84", "v500+codec"),
    "refusal-oldi": ("k3-am625-sk",),
    "refusal-unprobed": ("s370+ldb",),
    "refusal-video": ("s370+ldb",),
}


def build_patched() -> Kernel:
    """The stand-ins of the plain kernel will do, since those that run here hold no drm_panel."""
    plain = Kernel("7.3").build_modules()
    upstream.applied()
    kernel = copy.copy(plain)
    kernel.name, kernel.build = "7.3-series", CACHE / "kernel-7.3-series"
    kernel.image = kernel.build / plain.image.relative_to(plain.build)
    shutil.rmtree(kernel.build, ignore_errors=True)
    run("cp", "-a", plain.build, kernel.build)
    # The series may have been applied before the plain kernel was built.
    for name in upstream.changed("c|h"):
        (upstream.TREE / name).touch()
    run("unshare", "--map-root-user", "--mount", TESTS / "release/patched-kernel.sh",
        upstream.TREE, plain.source, kernel.build, plain.build)
    return kernel


def check_booting() -> str:
    kernel = build_patched()
    count = 0
    for name, boards in SCENARIOS.items():
        scenario = Scenario.load(TESTS / f"scenarios/{name}.sh")
        if name == "refusal-unprobed":  # upstream, only a probe tells any panel's bus format
            scenario.keys["allow"] = ["Unsupported LVDS bus format"]
        # Upstream, nothing unbinds the display before the panel.
        for board, value in scenario.runs():
            if board not in boards or value == "unbind":
                continue
            boot = scenario.prepare(kernel, board, value)
            boot.modules = kernel.build / "drivers/gpu/drm/panel/innolux-pid"
            boot.start()
            scenario.verify(boot)
            count += 1
    require(count >= sum(map(len, SCENARIOS.values())), f"only {count} scenarios ran")
    return f"{count} scenarios on the patched kernel"
