# SPDX-License-Identifier: GPL-2.0-only
"""Booting the virtual board once."""

import functools
import json
import re
import shutil
import subprocess
import tarfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from innolux_pid.model import Model

from . import debian, described, description_mutants, mutants, pwm, u_boot
from .kernel import Kernel
from .paths import TESTS, TOOL, TOP, Failure, require, run
from .rootfs import Files, base_files, cpio
from .snapshot import Snapshot

EVENTS = ("gpio_value,pwm_apply,pwm_get,regmap_reg_write,regulator_enable_complete,"
          "regulator_disable_complete,suspend_resume")
CMDLINE = ("console=ttyAMA0 panic=-1 loglevel=8 console_msg_format=syslog "
           "printk.devkmsg=on log_buf_len=1M no_console_suspend "
           f"tp_printk trace_event={EVENTS}")
LINE = re.compile(r"<(\d+)>\[\s*([\d.]+)\] (.*)")

QEMU = ("qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53", "-nodefaults",
        "-display", "none", "-no-reboot")
# The last megabyte is for the stand-ins' registers.
RAM, RAM_CMDLINE = ("-m", "768"), "mem=767M cma=192M"
SILENCE_S = 20

PARTS = (TESTS / "dts", TOP / "dt-bindings/examples")
# Parts that need a second part, which is included after them
COMPANIONS = {"rockchip-rk3568": "rk3568-dsi", "rk3568-routed": "rk3568-dsi",
              "nxp-imx8mp-evk": "nxp-backlight"}


def overlays_of(part: str) -> list[Path]:
    return list(TOP.glob(f"dt-bindings/*/{part}-[sv][0-9]*.dtso"))


def write_part(part: str, folder: Path, own_model: Model | None = None) -> bool:
    """Generate the .dtsi of a part that is not in tests/dts. Return False for an unknown part.

    s750-to-rk628 is the output of `export`. s750-to-u-boot is the state in which the exported
    U-Boot script leaves the board.
    """
    model, _, form = part.partition("-to-")
    if part == "mutants":
        # With no panel named, the guest does not look for pins among so many nodes.
        text = "".join([*mutants.trees().values(), '/ { test,panel = "none"; };'])
    elif part == "description-mutants":
        text = description_mutants.tree()
    elif figures := described.part(part, own_model):
        text = figures
    elif form == "u-boot":
        text = u_boot.final_state(model, folder)
    elif form:
        text = re.sub(r"(?m)^/(dts-v1|plugin)/;", "", run(TOOL, "export", model, "--to", form))
    else:
        return False
    (folder / f"{part}.dtsi").write_text(text)
    return True


def board_source(parts: Iterable[str]) -> str:
    names = [name for part in ("machine", *parts) for name in (part, COMPANIONS.get(part)) if name]
    return "/dts-v1/;\n" + "".join(f'#include "{name}.dtsi"\n' for name in names)


def compile_tree(source: Path, blob: Path, linux: Path, *options: str) -> None:
    folders = (*PARTS, linux / "include", linux / "scripts/dtc/include-prefixes")
    text = run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-D__DTS__",
               *(f"-I{folder}" for folder in folders), source)
    run("dtc", "-q", "-Wno-graph_nodes", *options, "-o", blob, "-", text=text)


@functools.cache
def require_console(image: Path) -> None:
    """Check that the kernel boots. With no root file system, it prints its log and exits."""
    command = [*QEMU, *RAM, "-kernel", str(image), "-serial", "stdio",
               "-append", "console=ttyAMA0 earlycon panic=-1"]
    try:
        said = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                              timeout=SILENCE_S).stdout
    except subprocess.TimeoutExpired as error:
        said = error.stdout or b""
    require(said, f"{image} printed nothing in {SILENCE_S} s, so it does not start on QEMU's virt "
            "machine. Trees for one SoC may assume its memory map or its firmware; LINUX_CONFIG= "
            "can turn their options off.")


@dataclass
class Boot:
    """`board` is parts from tests/dts joined by "+", or the path of a .dts or .dtb file.

    A part that is named after the board of one of our overlays gets that overlay applied.
    """

    kernel: Kernel
    board: str
    folder: Path
    files: Files = field(default_factory=dict)
    cmdline: str = ""
    cpus: int = 1
    # By default the guest's clock counts instructions and skips idle time. That is quicker
    # than the host's clock, and a busy host cannot disturb it.
    real_time: bool = False
    timeout_s: int = 900
    modules: Path | None = None
    snapshot: Snapshot | None = None
    # Debian packages for the root file system; `files` are unpacked over them
    packages: tuple[str, ...] = ()
    # The model that the part "model-file" describes
    model: Model | None = None

    @property
    def log(self) -> Path:
        return self.folder / "console.log"

    def device_tree(self) -> Path:
        # The kernel's "make clean" deletes every .dtb, so those that we keep are .fdt.
        if self.board.endswith((".dtb", ".fdt")):
            return Path(self.board)
        if self.board.endswith(".dts"):
            source = Path(self.board)
            require(source.exists(), f"there is no file {source}")
        else:
            parts = self.board.split("+")
            known = sorted(path.stem for folder in PARTS for path in folder.glob("*.dtsi"))
            require(all(part in known or write_part(part, self.folder, self.model)
                        for part in parts),
                    f"{self.board} is no board; the parts are {', '.join(known)}")
            source = self.folder / "board.dts"
            # Look for the module, because in NXP's older kernels its Kconfig option belongs to
            # another driver.
            lcdif = self.kernel.build / "drivers/gpu/drm/mxsfb/imx-lcdif.ko"
            controller = [] if lcdif.exists() else ["mxsfb"]
            source.write_text(board_source([*controller, *parts]))
        blob = self.folder / "board.dtb"
        overlays = [path for part in self.board.split("+") if "/" not in self.board
                    for path in overlays_of(part)]
        compile_tree(source, blob, self.kernel.source, *["-@"] * bool(overlays))
        for overlay in overlays:
            compile_tree(overlay, blob.with_suffix(".dtbo"), self.kernel.source)
            run("fdtoverlay", "-i", blob, "-o", blob, blob.with_suffix(".dtbo"))
        return blob

    def initrd(self) -> bytes:
        files = base_files() | self.kernel.module_files(self.board, self.modules) | self.files
        if "scenario" in files:
            own = files.pop("scenario")
            scripts = self.snapshot.scripts if self.snapshot else [own]
            files |= {f"scenarios/{number}": script for number, script in enumerate(scripts)}
        return cpio(files)

    def boot_options(self, initrd: Path) -> list[str | Path]:
        """QEMU's options for the RAM size, kernel, device tree, initramfs and command line"""
        tree = self.device_tree()
        options, cmdline = [*RAM, "-initrd", str(initrd)], RAM_CMDLINE
        if self.packages:
            require(self.kernel.has("UNIX"), f"Linux {self.kernel.name} is built without sockets, "
                    "which Debian's packages need; take KERNEL=6.12")
            tree = debian.with_registers_reserved(tree, self.folder)
            options, cmdline = debian.load(debian.root_archive(self.packages), initrd)
        return [*options, "-kernel", self.kernel.image, "-dtb", tree,
                "-append", f"{CMDLINE} {cmdline} nr_cpus={self.cpus} {self.cmdline}"]

    def run_script(self, command: list[str | Path]) -> None:
        if self.snapshot:
            done = self.snapshot.run(command, self.files["scenario"],
                                     self.kernel.build / "System.map", self.log, self.timeout_s)
        else:
            done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True,
                                  text=True, timeout=self.timeout_s)
        require(done.returncode == 0, f"QEMU failed: {done.stderr}")

    def start(self) -> None:
        """Boot the board. If `files` has no scenario, open a shell on the terminal."""
        if self.kernel.own:
            require_console(self.kernel.image)
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        initrd, saved = self.folder / "initrd", self.folder / "saved.tar"
        initrd.write_bytes(self.initrd())
        shell = "scenario" not in self.files
        command: list[str | Path] = [
            *QEMU, "-smp", str(self.cpus), "-rtc", "clock=vm", *self.boot_options(initrd),
            "-chardev", f"stdio,id=tty,signal=off,logfile={self.log}" if shell
            else f"file,id=tty,path={self.log}", "-serial", "chardev:tty",
            "-device", "virtio-serial-device,bus=virtio-mmio-bus.0",
            "-chardev", f"file,id=saved,path={saved}", "-device", "virtserialport,chardev=saved"]
        if not self.real_time:
            command += ["-icount", "shift=0,sleep=off"]
        try:
            if shell:
                subprocess.run(command)
            else:
                self.run_script(command)
        except (subprocess.TimeoutExpired, TimeoutError) as error:
            raise Failure(f"the guest still ran after {self.timeout_s} s") from error
        finally:
            initrd.unlink()
        if saved.stat().st_size:
            with tarfile.open(saved) as archive:
                for member in archive:
                    if data := archive.extractfile(member):
                        # Two drivers have source files of the same name, so keep the folder too.
                        name = "-".join(Path(member.name).parts[-2:])
                        (self.folder / name).write_bytes(data.read())
        saved.unlink()

    def messages(self) -> list[tuple[int, float, str]]:
        """The console's lines: level, seconds, text."""
        found = map(LINE.match, self.log.read_text(errors="replace").splitlines())
        return [(int(line[1]) & 7, float(line[2]), line[3]) for line in found if line]

    def capture(self) -> Path:
        """Write the log for `trace`: the console, with a real PWM's output in place of requests.

        The script's output is left out, because it may quote the kernel's log.
        """
        text = re.sub(r"(?m)^<\d+>\[[ \d.]+\] output: .*", "", self.log.read_text(errors="replace"))
        (self.folder / "pins.log").write_text(pwm.from_registers(text) or text)
        return self.folder / "pins.log"

    def check_trace(self, *options: str | Path, may_be_open: bool = False) -> dict[str, Any]:
        output = run(TOOL, "--json", "trace", self.capture(), *options, codes=(0, 1, 2))
        # An error is also printed as text.
        report: dict[str, Any] = json.JSONDecoder().raw_decode(output, output.index("{"))[0]
        # Exit code 2 is acceptable for a failed link, but not for an error, and for an inconclusive
        # rule only with `may_be_open`.
        require(not report.get("error") and (may_be_open or not report["inconclusive"]),
                str(report))
        return report
