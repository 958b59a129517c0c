# SPDX-License-Identifier: GPL-2.0-only
"""Debian's packages as the guest's root file system, and the memory that they need."""

import hashlib
import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from .paths import CACHE, require, run, set_up

# Applications get their uevents from udev, and the steps watch their flips with strace.
ALWAYS = ("strace", "udev")
MIB = 2**20
RAM_AT = 0x40000000
# The RAM that holds the emulated registers. Without Debian's packages, mem= hides it from Linux.
REGISTERS_AT, REGISTERS_SIZE = 0x6ff00000, MIB
# At QEMU's default address, a large initramfs would overlap the emulated registers.
ARCHIVE_AT = REGISTERS_AT + REGISTERS_SIZE
MAX_ARCHIVE_MIB = 2047  # QEMU's loader takes no more
WORKING_MIB = 1536


def root_archive(packages: Iterable[str]) -> Path:
    names = sorted({*ALWAYS, *packages})
    for name in names:
        require(re.fullmatch(r"[a-z0-9][a-z0-9+.-]+", name),
                f"{name} is no name of a Debian package; put spaces between the names")
    archive = CACHE / f"debian-{hashlib.sha256(' '.join(names).encode()).hexdigest()[:8]}.cpio"
    set_up("debian.sh", archive.stem, *names)
    require(archive.stat().st_size <= MAX_ARCHIVE_MIB * MIB,
            f"these packages unpack to more than the board's {MAX_ARCHIVE_MIB} MiB: {archive}")
    return archive


def with_registers_reserved(tree: Path, folder: Path) -> Path:
    """Copy a compiled device tree, and add a reserved-memory node for the emulated registers."""
    copy = Path(shutil.copy(tree, folder / "debian.dtb"))
    parent, node = "/reserved-memory", f"/reserved-memory/registers@{REGISTERS_AT:x}"
    for change in ((parent, "#address-cells", "2"), (parent, "#size-cells", "2"),
                   (parent, "ranges"), (node, "no-map"),
                   (node, "reg", "0", f"{REGISTERS_AT:x}", "0", f"{REGISTERS_SIZE:x}")):
        run("fdtput", "-p", "-t", "x", copy, *change)
    return copy


def load(*archives: Path) -> tuple[list[str], str]:
    """Return QEMU's options and the kernel's command line for an initramfs of these archives.

    A file in a later archive replaces the same file in an earlier one.
    """
    options, size = [], 0
    for archive in archives:
        name = str(archive).replace(",", ",,")
        options += ["-device", f"loader,file={name},addr={ARCHIVE_AT + size:#x},force-raw=on"]
        size += archive.stat().st_size
    # The files are in RAM twice during unpacking, and tmpfs may use only half of the rest of RAM.
    options += ["-m", str(WORKING_MIB + 2 * (size // MIB))]
    # The display controllers reach only the first 4 GiB.
    return options, f"initrd={ARCHIVE_AT:#x},{size} cma=320M@{RAM_AT:#x}-{REGISTERS_AT:#x}"
