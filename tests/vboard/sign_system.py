# SPDX-License-Identifier: GPL-2.0-only
"""A Debian system with Debian's own kernel on the virtual board: its disk, and booting it once."""

import datetime
import fcntl
import hashlib
import io
import os
import re
import shutil
import subprocess
import tarfile
import tempfile
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .kernel import copy_sources
from .machine import LINE, QEMU, RAM, RAM_CMDLINE, board_source, compile_tree
from .paths import BUILD, CACHE, CROSS, JOBS, TESTS, TOP, require, run, set_up
from .rootfs import Files

GUEST = TESTS / "guest/sign"
# The sign begins with the packages of this commit.
OLD_RELEASE = "928ef7c"
STANDINS = ("gpio", "quirks", "boot-loader", "pwm", "regulator", "frame-clock", "thermometer",
            "panel-chip", "adjuster")
# The S750 is the model that needs a daily rest. Debian's kernel has the i.MX28's display
# controller.
BOARD = "mxsfb+s750+vbyone+adjuster+ambient+commands+quirks+sign"
CMDLINE = (f"console=ttyAMA0 {RAM_CMDLINE} nr_cpus=1 panic=-1 oops=panic loglevel=7 "
           "console_msg_format=syslog printk.devkmsg=on cryptomgr.notests root=/dev/vda rw "
           "systemd.show_status=no")
TIMEOUT_S = 3600


@dataclass
class Part:
    """One boot, which runs guest/sign/NAME.sh. The board's clock starts at `time`."""

    name: str
    time: str = "12:00"
    board: str = BOARD
    cmdline: str = ""


def digest(*paths: Path) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:8]


class System:
    def __init__(self) -> None:
        self.folder = CACHE / f"sign-{digest(TESTS / 'setup/sign.sh', GUEST / 'start')}"
        set_up("sign.sh", self.folder.name)
        self.release = (self.folder / "release").read_text().strip()
        self.headers = self.folder / f"headers/usr/src/linux-headers-{self.release}"
        self.common = Path(str(self.headers).removesuffix("arm64") + "common")
        self.work = BUILD / self.folder.name
        self.work.mkdir(parents=True, exist_ok=True)
        self.ram = os.memfd_create("ram")

    def compile(self, folder: Path, *options: str) -> Files:
        """Build modules from the common headers. The arm64 Makefile works only once installed."""
        run("make", "-s", f"-j{JOBS}", "-C", self.common, f"O={self.headers}", f"M={folder}",
            "ARCH=arm64", f"CROSS_COMPILE={CROSS}", f"CC={CROSS}gcc", "KCFLAGS=-g0",
            "CONFIG_DEBUG_INFO_BTF_MODULES=", *options)
        return {path.name: path.read_bytes() for path in folder.glob("*.ko")}

    def standins(self) -> Files:
        copy_sources(self.work / "board")
        made = self.compile(self.work / "board/tests/standins",
                            *(f"standin-{name}.ko" for name in STANDINS))
        return {f"standins/{name}": data for name, data in made.items()}

    def packages(self, source: Path) -> Files:
        """The packages of a source tree, and the modules that DKMS would compile from them"""
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            run("debian/build-in", folder, cwd=source)
            files = {f"out/deb/{path.name}": path.read_bytes() for path in folder.glob("*.deb")}
            run("dpkg-deb", "-x", next(folder.glob("*-dkms_*.deb")), folder / "root")
            shipped = next(folder.glob("root/usr/src/*"))
            run("rsync", "-rc", shipped, self.work)
        version = shipped.name.rpartition("-")[2]
        print(f"==> Compiling the modules of {version} for Debian's {self.release}", flush=True)
        return files | {f"modules/{version}/{name}": data
                        for name, data in self.compile(self.work / shipped.name).items()}

    def old_packages(self) -> Files:
        require(run("git", "cat-file", "-t", OLD_RELEASE, cwd=TOP, codes=(0, 128)) == "commit\n",
                f"the upgrade starts from commit {OLD_RELEASE}, so this needs a whole git clone")
        with tempfile.TemporaryDirectory() as source:
            run("git", "archive", "-o", f"{source}/source.tar", OLD_RELEASE, cwd=TOP)
            run("tar", "-xf", "source.tar", cwd=Path(source))
            return self.packages(Path(source))

    def copy_disk(self, disk: Path) -> None:
        """Copy to `disk` the image of a sign with the old release, installing that on first use."""
        installed = self.folder / f"installed-{digest(GUEST / 'install.sh')}.img"
        log = self.folder / "install.log"
        with open(self.folder / "lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not installed.exists():
                files = self.old_packages()
                print(f"==> Installing Debian and the packages of {OLD_RELEASE}, once", flush=True)
                run("cp", "--sparse=always", self.folder / "unbooted.img", disk)
                part = Part("install", cmdline="start=/usr/sbin/start-test")
                require("sign: installed" in list(self.boot(part, disk, files, log)),
                        f"the installation failed; see {log}")
                run("cp", "--sparse=always", disk, f"{installed}.tmp")
                os.rename(f"{installed}.tmp", installed)
        run("cp", "--sparse=always", installed, disk)

    def load(self, part: Part, disk: Path, files: Files, folder: Path) -> list[str | Path]:
        """QEMU's options for the kernel and the disks. The disk's own initramfs is preferred."""
        initrd, tree, second_disk = folder / "initrd", folder / "board.dtb", folder / "files.tar"
        run("debugfs", "-R", f"dump /boot/initrd.img-{self.release} {initrd}", disk)
        if not initrd.exists() or not initrd.stat().st_size:
            shutil.copy(self.folder / "initrd", initrd)
        (folder / "board.dts").write_text(board_source(part.board.split("+")))
        compile_tree(folder / "board.dts", tree, self.common)
        scripts = {path.name: path.read_bytes()
                   for path in (*GUEST.iterdir(), TESTS / "guest/steps.sh")}
        with tarfile.open(second_disk, "w") as archive:
            for name, data in (scripts | files).items():
                member = tarfile.TarInfo(name)
                member.size = len(data)
                archive.addfile(member, io.BytesIO(data))

        options: list[str | Path] = [
            "-kernel", self.folder / "vmlinuz", "-initrd", initrd, "-dtb", tree, "-append",
            f"{CMDLINE} sign.part={part.name} {part.cmdline}"]
        for slot, path in enumerate((disk, second_disk)):
            name = str(path).replace(",", ",,")
            options += ["-drive", f"file={name},format=raw,if=none,cache=unsafe,id=disk{slot}",
                        "-device", f"virtio-blk-device,drive=disk{slot},bus=virtio-mmio-bus.{slot}"]
        return options

    def boot(self, part: Part, disk: Path, files: Files, log: Path) -> Iterator[str]:
        """Yield the kernel's messages as they come. Meanwhile `self.ram` is the board's RAM."""
        # Use a future date, because systemd rejects a time before its own build date.
        day = datetime.date.today() + datetime.timedelta(days=1 + (part.name != "install"))
        with tempfile.TemporaryDirectory() as folder, open(log, "w", buffering=1) as console:
            command = [*QEMU, *RAM, *self.load(part, disk, files, Path(folder)), "-serial", "stdio",
                       "-object", f"memory-backend-file,id=ram,size={RAM[1]}M,share=on,"
                       f"mem-path=/proc/self/fd/{self.ram}", "-M", "memory-backend=ram",
                       "-rtc", f"base={day}T{part.time}:00,clock=vm",
                       "-icount", "shift=0,sleep=off"]
            os.ftruncate(self.ram, 0)
            with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT, text=True, errors="replace",
                                  pass_fds=[self.ram]) as qemu:
                watchdog = threading.Timer(TIMEOUT_S, qemu.kill)
                watchdog.start()
                try:
                    for line in qemu.stdout or ():
                        console.write(line)
                        if found := re.search(LINE, line):
                            yield found[3]
                    qemu.wait()
                finally:
                    watchdog.cancel()
                    qemu.kill()
        require(qemu.returncode == 0, f"QEMU failed, or still ran after {TIMEOUT_S} s; see {log}")
