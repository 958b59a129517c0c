# SPDX-License-Identifier: GPL-2.0-only
"""Debian's stock applications. Each is a script in guest/applications that names its packages."""

import re

from . import pixels
from .machine import Boot
from .paths import CACHE, TESTS, TOP, require
from .rootfs import base_files, compile_program

FOLDER = TESTS / "guest/applications"


def packages_of(name: str) -> list[str]:
    known = sorted(path.stem for path in FOLDER.glob("*.sh"))
    require(name in known, f"no application is called {name}; there are {', '.join(known)}")
    lines = re.findall(r"(?m)^#: packages (.*)", (FOLDER / f"{name}.sh").read_text())
    return " ".join(lines).split()


def add_packages(boot: Boot, packages: list[str]) -> None:
    """Add Debian packages to a boot, with the application steps, scripts and examples."""
    if packages:
        boot.packages += tuple(packages)
        boot.files["application-steps.sh"] = (TESTS / "guest/application-steps.sh").read_bytes()
        boot.files |= {f"{folder.name}/{path.name}": path.read_bytes()
                       for folder in (FOLDER, TOP / "examples")
                       for path in folder.iterdir() if path.is_file()}
        base_files()  # unpacks the headers that compile_program() needs
        compile_program(boot.files, CACHE / "guest", TESTS / "guest/touch-screen.c")


def check_whole(boot: Boot) -> None:
    """Check that each frame named whole* fills the visible area, and is black outside it."""
    model = pixels.model_of(boot)
    for name in sorted(path.stem for path in boot.folder.glob("whole*.frame")):
        frame, link = pixels.grabbed(boot, name)
        seen = pixels.displayed(boot, name, frame, link)
        pixels.save(seen, model.bits, boot.folder / f"{name}.png")
        require(frame.any(axis=2).sum() == seen.any(axis=2).sum(),
                f"{name}: something is drawn outside the visible area")
        require(all(edge.any() for edge in (seen[0], seen[-1], seen[:, 0], seen[:, -1])),
                f"{name}: the picture does not reach every edge of the visible area")
