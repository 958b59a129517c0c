# SPDX-License-Identifier: GPL-2.0-only
"""One start of the board for several scripts, each of which gets its own copy of the machine.

With the drivers loaded, guest/init calls sync(), and then reads the number of its script from a
word of RAM. The first run is stopped at that call and saved, and the others begin there. QEMU's GDB
stub stops the guest, so the guest's clock does not see the pause.
"""

import os
import re
import socket
import subprocess
import time
from pathlib import Path
from typing import IO

from .paths import require

SCRIPT_NUMBER_AT = 0x6ffffffc


class Debugger:
    """A minimal client of GDB's remote protocol. EOFError means that QEMU has exited."""

    def __init__(self, line: socket.socket) -> None:
        self.line, self.received = line, b""

    def answer(self) -> str:
        while not (packet := re.search(rb"\$([^#]*)#..", self.received)):
            if not (more := self.line.recv(4096)):
                raise EOFError
            self.received += more
        self.received = self.received[packet.end():]
        return packet[1].decode()

    def ask(self, request: str, then: str = "") -> str:
        self.line.sendall(f"+${request}#{sum(request.encode()) % 256:02x}{then}".encode())
        return self.answer()

    def order(self, request: str) -> None:
        require(self.ask(request) == "OK", f"QEMU's debugger refuses {request}")

    def monitor(self, command: str) -> str:
        output, packet = "", self.ask(f"qRcmd,{command.encode().hex()}")
        while packet != "OK":
            output, packet = output + bytes.fromhex(packet[1:]).decode(), self.answer()
        return output


class Snapshot:
    def __init__(self, scripts: list[bytes], file: IO[bytes]) -> None:
        # A path that needs no quoting, for QEMU's monitor or for the shell behind it
        self.scripts, self.file = scripts, f"/proc/{os.getpid()}/fd/{file.fileno()}"
        # The console's output up to the snapshot; empty until the snapshot is taken
        self.console = b""

    def save(self, debugger: Debugger, symbols: Path, log: Path) -> None:
        address = re.findall(r"^(\w+) T __arm64_sys_sync$", symbols.read_text(), re.M)[0]
        debugger.order(f"Z1,{address},4")
        if not debugger.ask("c").startswith("T05"):
            raise EOFError
        # QEMU cannot load a machine that stands at a breakpoint, only one that was interrupted.
        require(debugger.ask("c", then="\x03").startswith("T02"), "QEMU did not pause")
        debugger.monitor("migrate_set_parameter max-bandwidth 100G")
        refusal = debugger.monitor(f'migrate -d "exec:cat >{self.file}"')
        require(not refusal, f"QEMU cannot save the machine: {refusal}")
        while "completed" not in (state := debugger.monitor("info migrate")):
            require("failed" not in state, "the machine was not saved; is $TMPDIR or /tmp full?")
            time.sleep(0.01)
        self.console = log.read_bytes()

    def restore(self, debugger: Debugger) -> None:
        refusal = debugger.monitor(f'migrate_incoming "exec:cat {self.file}"')
        require(not refusal, f"QEMU cannot load the machine: {refusal}")
        while "inmigrate" in debugger.monitor("info status"):
            time.sleep(0.01)

    def run(self, command: list[str | Path], script: bytes, symbols: Path, log: Path,
            timeout_s: int) -> "subprocess.CompletedProcess[str]":
        """Run QEMU like subprocess.run(), for one script. The first call saves the snapshot."""
        before, number = self.console, self.scripts.index(script)
        ours, theirs = socket.socketpair()
        with ours, theirs, subprocess.Popen(
                [*command, "-S", "-chardev", f"socket,id=gdb,fd={theirs.fileno()}",
                 "-gdb", "chardev:gdb", *["-incoming", "defer"] * bool(before)],
                stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True,
                pass_fds=[theirs.fileno()]) as qemu:
            theirs.close()
            ours.settimeout(timeout_s)
            try:
                self.steer(Debugger(ours), number, symbols, log)
                errors = qemu.communicate(timeout=timeout_s)[1]
            finally:
                qemu.kill()
                if log.exists():
                    log.write_bytes(before + log.read_bytes())
        if qemu.returncode == 0 and self.console:
            require(f"vboard: script {number}" in re.findall(
                r"vboard: script \d+", log.read_text(errors="replace")),
                f"the guest did not take script {number} of its batch")
        return subprocess.CompletedProcess(command, qemu.returncode, "", errors)

    def steer(self, debugger: Debugger, number: int, symbols: Path, log: Path) -> None:
        try:
            if self.console:
                self.restore(debugger)
            else:
                self.save(debugger, symbols, log)
            debugger.order("Qqemu.PhyMemMode:1")
            debugger.order(f"M{SCRIPT_NUMBER_AT:x},4:{number.to_bytes(4, 'little').hex()}")
            debugger.order("D")
        except (EOFError, ConnectionError):
            pass  # QEMU has ended; its exit status or the console says why
