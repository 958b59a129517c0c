# SPDX-License-Identifier: GPL-2.0-only
"""How long innolux-pid takes over large inputs, at a usual size and at ten times it."""

import subprocess
import tempfile
import time
from collections.abc import Callable

from innolux_pid.text import columns
from vboard.paths import TOOL

MAX_ANSWER_S, MAX_REFUSAL_S = 5, 1
MIB = 2**20
LEGAL = 'Modeline "a" 144 1920 1984 2024 2120 1080 1090 1096 1132\n'
CHECK, TRACE = ["check", "s370"], ["trace", "--model", "s370"]
PANEL = """vcc: regulator { };
tx { endpoint { remote-endpoint = <&in>; }; };
panel { compatible = "innolux,s370aj1-le1"; power-supply = <&vcc>; port { in: endpoint { }; }; };
"""
COMMANDS = ["commands", "--model", "v500"]


def illegal(count: int) -> str:
    return "".join(LEGAL.replace("144", f"{100 + n / 10**4:.4f}") for n in range(0, count * 10, 10))


def log(count: int) -> str:
    return "".join(f"[{n / 1000:12.6f}] usb 1-{n % 7}: new high-speed device number {n} using "
                   "xhci-hcd\n" for n in range(count)) + LEGAL


def tree(count: int) -> str:
    nodes = "".join(f"n{n} {{\n" + "".join(f"p{p} = <{n}>;\n" for p in range(8)) + "};\n"
                    for n in range(count))
    return f"/dts-v1/;\n/ {{\n{nodes}{PANEL}}};\n"


def capture(count: int) -> str:
    return "Time [s],VCC,BLON\n" + "".join(
        f"{n},{int(n % 5 in (1, 2, 3))},{int(n % 5 == 2)}\n" for n in range(count))


def script(count: int) -> str:
    return "".join(f"i2cset -y 1 0x2a {n % 256} 0x01\n" for n in range(count))


# The command, a label for the input, its generator, its usual size, and the expected exit code
CASES: list[tuple[list[str], str, Callable[[int], str], int, int]] = [
    (CHECK, "illegal timings", illegal, 20, 1),
    (CHECK, "lines of a kernel log", log, 19_999, 0),
    (CHECK, "repeated modelines", lambda count: LEGAL * count, 999, 0),
    (CHECK, "empty lines", lambda count: "\n" * count + LEGAL, 15 * MIB // 10, 0),
    (CHECK, "nodes of a device tree", tree, 900, 0),
    (CHECK, "timings, past the limit", illegal, 999, 2),
    (CHECK, "modelines, past the limit", illegal, 20_000, 2),
    (TRACE, "edges", capture, 10_000, 0),
    (TRACE, "empty lines", lambda count: "\n" * count + capture(9), 15 * MIB // 10, 0),
    (COMMANDS, "writes", script, 900, 0),
    (COMMANDS, "empty lines", lambda count: "\n" * count + script(1), 39 * MIB // 100, 0),
    (COMMANDS, "words, past the limit", lambda count: ":\n" * count, 400_000, 2),
]


def seconds(command: list[str], text: str, code: int) -> float:
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text)
        file.flush()
        start = time.monotonic()
        done = subprocess.run([TOOL, *command, file.name], capture_output=True, text=True)
    assert done.returncode == code, done.stderr
    return time.monotonic() - start


def bench_tool() -> bool:
    """Prints the table, and returns whether every target is met."""
    rows = []
    for command, what, make, usual, code in CASES:
        times = [seconds(command, make(usual * scale), code) for scale in (1, 10)]
        limit = MAX_REFUSAL_S if code == 2 else MAX_ANSWER_S
        rows.append([command[0], f"{usual} {what}", *(f"{each:.2f} s" for each in times),
                     f"<= {limit} s", "met" if max(times) <= limit else "MISSED"])
    print(columns([["innolux-pid", "input", "time", "ten times", "target", ""], *rows]))
    return all(row[-1] == "met" for row in rows)
