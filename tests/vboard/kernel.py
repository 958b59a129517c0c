# SPDX-License-Identifier: GPL-2.0-only
"""A kernel of the virtual board, and the modules built against it."""

import fcntl
import hashlib
import os
import re
import shlex
import shutil
import tempfile
from pathlib import Path
from string import Template

from innolux_pid.model import find_model

from .paths import BUILD, CACHE, CROSS, JOBS, TESTS, TOP, Failure, require, run, set_up
from .rootfs import Files, add_tree

OUR_MODULES = ("panel-innolux-pid.ko", "multilink-encoder.ko", "innolux-pid-backlight.ko")
TRANSMITTERS = {"ldb": "DRM_FSL_LDB", "sn65dsi84": "DRM_TI_SN65DSI83"}
# Vendors' drivers that claim the same compatible, but want another device tree
RIVALS = {"ldb": "DRM_IMX8MP_LDB"}
# The parts that are real PWM controllers, with their drivers in tests/mainline
PWMS = {"imx27": "imx27", "bcm2835": "bcm2835", "rk3328": "rockchip", "sun8i": "sun4i",
        "ehrpwm": "tiehrpwm", "rcar": "rcar", "sifive": "sifive", "xilinx": "xilinx", "dwc": "dwc"}

# The S370AJ1-LE1 for panel-simple
PEER_MODE = """
static const struct drm_display_mode peer_mode = {
    DRM_MODE("1920x1080", 0, 148500, 1920, 2008, 2052, 2200, 0, 1080, 1084, 1089, 1125, 0,
             DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC)
};
"""
PEER_PANEL = Template("""
static const struct panel_desc ${vendor}_peer = {
    .modes = &peer_mode, .num_modes = 1, .bpc = 8, .size = { 904, 509 },
    .delay = { .prepare = 25, .enable = $enable_ms, .disable = 200, .unprepare = 1200 },
    .bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, .bus_flags = DRM_BUS_FLAG_DE_HIGH,
    .connector_type = DRM_MODE_CONNECTOR_LVDS,
};
""")
PEER_MATCH = Template('{ .compatible = "$vendor,s370aj1-le1", .data = &${vendor}_peer },')


def copy_sources(into: Path) -> None:
    """Copy the sources for a build, so that one checkout serves many kernels and stays clean."""
    into.mkdir(parents=True, exist_ok=True)
    run("rsync", "-rcR", "--include=*/", "--exclude=*.mod.c", "--include=*.[ch]",
        "--include=Kbuild", "--include=*.mk", "--include=*.sh", "--include=features",
        "--include=VERSION", "--exclude=*",
        "Kbuild", "VERSION", "compat", "drivers", "extras", "include", "kunit", "tests/mainline",
        "tests/standins", into, cwd=TOP)


def series_of(name: str) -> str:
    """The series, such as "6.12", of one of our kernels or of the source tree at a path"""
    if not name.startswith("/"):
        return name.removesuffix("-debug")
    makefile = Path(name, "Makefile")
    found = makefile.is_file() and re.search(r"^VERSION = (\d+)\nPATCHLEVEL = (\d+)$",
                                             makefile.read_text(errors="replace"), re.M)
    if not found or not Path(name, "arch/arm64/Kconfig").exists():
        raise Failure(f"LINUX={name} is not the top of a kernel's source, with arch/arm64")
    series = f"{found[1]}.{found[2]}"
    require((int(found[1]), int(found[2])) >= (5, 10),
            f"LINUX={name} is Linux {series}, and the modules need 5.10 or later")
    return series


def built_modules(folder: Path) -> list[Path]:
    """The modules in modules.order. A glob would also find stale ones from an earlier config."""
    order = folder / "modules.order"
    lines = order.read_text().splitlines() if order.exists() else []
    return [(folder / line).with_suffix(".ko") for line in lines]


class Kernel:
    def __init__(self, name: str) -> None:
        """`name` is one of our kernels, or the absolute path of a user's source tree."""
        self.series = series_of(name)
        self.own = name.startswith("/")
        self.chosen_by = f"LINUX={shlex.quote(name)}" if self.own else f"KERNEL={name}"
        if self.own:
            if config := os.environ.get("LINUX_CONFIG"):
                self.chosen_by += f" LINUX_CONFIG={shlex.quote(config)}"
            tree, name = name, f"{self.series}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"
            set_up("kernel.sh", name, tree)
        else:
            set_up("kernel.sh", name)
        self.name = name
        self.debug = name.endswith("-debug")
        self.source = CACHE / f"linux-source-{name.removesuffix('-debug')}"
        self.build = CACHE / f"kernel-{name}"
        self.image = self.build / "arch/arm64/boot/Image"
        self.release = (self.build / "include/config/kernel.release").read_text().strip()
        self.work = BUILD / name
        self.standins = self.work / "tests/standins"
        self.mainline = self.work / "tests/mainline"
        # A tail call would hide its caller from the fault injector.
        self.options = ["GCOV_PROFILE=y", "KCFLAGS=-fno-optimize-sibling-calls"] * self.debug

    def has(self, option: str) -> bool:
        return f"\nCONFIG_{option}=" in (self.build / ".config").read_text()

    def drives(self, part: str) -> bool:
        """Whether this kernel has a driver for `part`. For a PWM, call build_modules() first."""
        if part in PWMS:
            return (self.mainline / f"pwm-{PWMS[part]}.ko").exists()
        if part.endswith(".fdt"):  # the trees of releases, which are for mainline's i.MX8MP
            return self.drives("ldb")
        # Linux 5.15's driver attaches to the DSI host only from its bridge's attach hook, but our
        # DSI host adds its own bridge only after that. Each would wait for the other.
        if part == "sn65dsi84" and self.series.startswith("5."):
            return False
        if part in RIVALS and self.has(RIVALS[part]):
            return False
        return part not in TRANSMITTERS or self.has(TRANSMITTERS[part])

    def board_for(self, board: str) -> str:
        """Replace each transmitter that this kernel cannot drive with our bridge."""
        return "+".join("lvds2" if part in TRANSMITTERS and not self.drives(part) else part
                        for part in board.split("+"))

    def make(self, folder: Path, *options: str) -> str:
        return run("make", "-s", f"-j{JOBS}", "-C", self.build, f"M={folder}", "ARCH=arm64",
                   f"CROSS_COMPILE={CROSS}", f"CC={CROSS}gcc", *options)

    def write_peer(self) -> None:
        table = "static const struct of_device_id platform_of_match[] = {"
        text = (self.source / "drivers/gpu/drm/panel/panel-simple.c").read_text()
        require(table in text, "panel-simple.c has changed; the peer cannot be made from it")
        # Two entries: one with our driver's delays, and one with the delays that `export` gives for
        # use with our stand-alone backlight
        model = find_model("s370")
        peers = [{"vendor": "innolux", "enable_ms": model.waits["signal_to_light"]},
                 {"vendor": "simple", "enable_ms": model.enable_delay_ms}]
        text = text.replace(table, "".join([PEER_MODE, *map(PEER_PANEL.substitute, peers), table,
                                            *map(PEER_MATCH.substitute, peers)]))
        path = self.standins / "peer-panel-simple.c"
        if not path.exists() or path.read_text() != text:
            path.write_text(text)

    def build_mainline(self) -> None:
        sources = [path for pattern in (TESTS / "mainline/sources").read_text().split()
                   for path in self.source.glob(pattern)]
        run("rsync", "-c", *sources, self.mainline)
        self.make(self.mainline, "KCFLAGS=-w",
                  f"KBUILD_EXTRA_SYMBOLS={self.standins}/Module.symvers")

    def build_modules(self) -> "Kernel":
        BUILD.mkdir(parents=True, exist_ok=True)
        with open(BUILD / f"{self.name}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            self.compile()
        return self

    def compile(self) -> None:
        # W=1 runs the tree's own scripts, which some vendors have broken.
        warnings = "W=" if self.own else "W=1"
        copy_sources(self.work)
        run("find", self.work, "-name", "*.o", "-empty", "-delete")  # as in kernel.sh
        output = self.make(self.work, warnings, "KUNIT=1", *self.options)
        if self.series == "6.12" and not self.own:
            self.write_peer()
        output += self.make(self.standins, warnings,
                            f"KBUILD_EXTRA_SYMBOLS={self.work}/Module.symvers")
        if self.own:  # a user's tree may have headers that cause warnings
            print(output, end="")
        elif "warning" in output.lower():
            shutil.rmtree(self.work)  # or the next run would compile nothing, and pass
            raise Failure(f"warnings against Linux {self.name}:\n{output}")
        if tuple(map(int, self.series.split("."))) >= (6, 12):
            self.build_mainline()

    def module_files(self, board: str = "", ours: Path | None = None) -> Files:
        """The guest's /lib/modules. If `ours` is given, our modules come from that folder."""
        modules = {path.name: path for path in (*built_modules(self.build),
                                                *built_modules(self.standins),
                                                *built_modules(self.mainline),
                                                *(ours or self.work).glob("*.ko"))}
        parts = board.split("+")
        if "peer" in parts:
            modules = {name: path for name, path in modules.items()
                       if not name.startswith(("panel-", "multilink-", "innolux-"))}
        elif "simple" in parts:
            modules.pop("panel-simple.ko")
        else:
            modules.pop("peer-panel-simple.ko", None)

        files: Files = {}
        with tempfile.TemporaryDirectory() as root:
            folder = Path(root, "lib/modules", self.release)
            folder.mkdir(parents=True)
            for name, path in modules.items():
                shutil.copy(path, folder / name)
            run("depmod", "-b", root, self.release)
            add_tree(files, Path(root), "lib")
        return files
