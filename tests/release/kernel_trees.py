# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid check against dtc, on each timing node in the kernel's arm and arm64 trees."""

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from innolux_pid import readers
from innolux_pid.model import find_model
from innolux_pid.text import BadInput
from vboard.paths import CACHE, require, run, set_up

LINUX = CACHE / "linux-source-7.3"
CELLS = ("clock-frequency hactive hfront-porch hsync-len hback-porch vactive vfront-porch "
         "vsync-len vback-porch").split()
MIN_FILES = 100

Numbers = tuple[int, ...]


def by_dtc(source: Path) -> Iterator[Numbers]:
    """The kernel's way to a blob, and fdtget's reading of it"""
    text = run("cpp", "-nostdinc", "-undef", "-w", "-x", "assembler-with-cpp", "-D__DTS__",
               f"-I{LINUX}/scripts/dtc/include-prefixes", source)
    with tempfile.NamedTemporaryFile() as blob:
        run("dtc", "-q", "-i", source.parent, "-o", blob.name, "-", text=text)
        path: list[str] = []
        for line in map(str.strip, run("dtc", "-q", "-I", "dtb", blob.name).splitlines()):
            if line.endswith("{"):
                path.append(line.split()[0])
            elif line == "};":
                path.pop()
            elif line.startswith("hactive = "):
                node = "/".join(["", *path[1:]])
                output = run("fdtget", "-t", "u", "-d", "0", blob.name,
                             *(word for name in CELLS for word in (node, name)))
                cells = [each.split() for each in output.splitlines()]
                if cells[0] != ["0"]:
                    yield tuple(int(each[len(each) // 2]) for each in cells)


def by_tool(source: Path) -> set[Numbers]:
    reading = readers.read(source.read_bytes(), find_model("s370"), [source.parent])
    return {(timing.clock_hz, *timing.h, *timing.v)
            for found in reading.to_check + reading.passed_over if (timing := found.timing)}


def board_of(path: Path, texts: dict[Path, str]) -> Path | None:
    if path.suffix != ".dtsi":
        return path
    users = (user for user, text in texts.items() if user.parent == path.parent
             and f'"{path.name}"' in text)
    return next(filter(None, (board_of(user, texts) for user in users)), None)


def check() -> str:
    set_up("kernel.sh", "7.3", "source")
    texts = {path: path.read_text(errors="replace") for arch in ("arm", "arm64")
             for path in sorted(LINUX.glob(f"arch/{arch}/boot/dts/**/*.dts*"))}
    sources = [path for path, text in texts.items() if re.search(r"\bhactive\s*=", text)]
    require(len(sources) >= MIN_FILES, f"only {len(sources)} files have a timing")
    wrong, count = [], 0
    for source in sources:
        board = board_of(source, texts)
        wanted = set(by_dtc(board)) if board else set()
        count += len(wanted)
        try:
            if board and by_tool(board) != wanted:
                wrong.append(f"{board.name}: {by_tool(board) ^ wanted}")
            # Alone, an included file is a fragment, and its board may change its timing.
            if board != source and not by_tool(source):
                wrong.append(f"{source.name}: no timing")
        except BadInput as error:
            wrong += [f"{source.name}: {error}"] * bool(wanted or not board)
    require(not wrong, "\n".join(wrong))
    return f"{count} timings in {len(sources)} files, as dtc has them"
