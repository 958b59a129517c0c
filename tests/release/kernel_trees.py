# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid check on the kernel's own trees: each timing against dtc, and our overlays."""

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from innolux_pid import readers
from innolux_pid.model import find_model
from innolux_pid.text import BadInput
from vboard.machine import compile_tree
from vboard.paths import CACHE, TOOL, TOP, require, run, set_up

LINUX = CACHE / "linux-source-7.3"
CELLS = ("clock-frequency hactive hfront-porch hsync-len hback-porch vactive vfront-porch "
         "vsync-len vback-porch").split()
MIN_FILES = 100
# By the start of an overlay's name
BOARDS = {"imx8mp-evk": "freescale/imx8mp-evk", "k3-am625-sk": "ti/k3-am625-sk",
          "imx8mm-verdin": "freescale/imx8mm-verdin-wifi-dahlia",
          "bcm2711-rpi-cm4-io": "broadcom/bcm2711-rpi-cm4-io"}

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


def board_for(overlay: Path) -> Path:
    name = next(name for start, name in BOARDS.items() if overlay.name.startswith(start))
    return LINUX / f"arch/arm64/boot/dts/{name}.dts"


def check_overlays() -> None:
    """Each is legal in its board's tree, and the board alone has no panel of ours."""
    for overlay in (TOP / "dt-bindings/overlays").glob("*.dtso"):
        with tempfile.TemporaryDirectory() as folder:
            tree, extra = Path(folder, "board.dtb"), Path(folder, "panel.dtbo")
            compile_tree(board_for(overlay), tree, LINUX, "-@")
            compile_tree(overlay, extra, LINUX, "-@")
            run(TOOL, "check", tree, codes=(2,))
            run("fdtoverlay", "-i", tree, "-o", tree, extra)
            said = run(TOOL, "check", tree)
            require("the transmitter" not in said.partition("Not checked")[2], said)


def check() -> str:
    set_up("kernel.sh", "7.3", "source")
    check_overlays()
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
