# SPDX-License-Identifier: GPL-2.0-only
"""make sign: a whole sign's day. The scripts in guest/sign run it, and make most of the checks."""

import json
import os
import re
import shutil
import struct
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PIL import Image

from innolux_pid import i2c_file, i2c_text
from innolux_pid.model import find_model

from .command_files import for_table
from .debian import RAM_AT
from .paths import CACHE, OUT, TOP, require, run, set_up
from .rootfs import Files
from .scenario import ALARM
from .sign_system import BOARD, Part, System

FOLDER = OUT / "sign"
DAY = (
    Part("upgrade", "09:00"),
    Part("day", "10:00"),
    Part("evening", "18:00", cmdline="standin_thermometer.millicelsius=55000"),
    # The settings of docs/boot-logo.md, and a root file system that comes late
    Part("night", "02:00", f"{BOARD}+standalone+splash",
         "drm_kms_helper.fbdev_emulation=0 rootdelay=35"),
)
# The display controller's registers for the size and the address of its frame
FRAME_SIZE_AT, FRAME_ADDRESS_AT = 0x6ff00030, 0x6ff00050

Check = Callable[[str, Callable[[], object]], None]


def manual() -> Files:
    """The shell code blocks of docs/fleet.md, and those under "With DKMS" in installing.md"""
    files = {}
    for page, only in (("fleet.md", ""), ("installing.md", "With DKMS")):
        for section in re.split(r"(?m)^##+ ", (TOP / "docs" / page).read_text()):
            title = section.partition("\n")[0]
            blocks = re.findall(r"(?ms)^```sh\n(.*?)^```", section)
            for number, block in enumerate(blocks if only in title else [], 1):
                files[f"manual/{title} {number}"] = block.encode()
    return files


def command_file() -> bytes:
    lines = (TOP / "examples/commands.txt").read_text().splitlines()
    _, items = i2c_text.parse(enumerate(lines, 1), None)
    return i2c_file.encode(find_model("s750"), for_table(items, ""))


def check_picture(ram: int) -> None:
    """The display controller scans out guest/sign/sign.qml, from corner to corner."""
    width, height = struct.unpack("<HH", os.pread(ram, 4, FRAME_SIZE_AT - RAM_AT))
    address, = struct.unpack("<I", os.pread(ram, 4, FRAME_ADDRESS_AT - RAM_AT))
    require((width, height) == (3840, 2160), f"the frame has {width}x{height} pixels")
    frame = Image.frombytes("RGB", (width, height),
                            os.pread(ram, 4 * width * height, address - RAM_AT), "raw", "BGRX")
    frame.reduce(4).save(FOLDER / "picture.png")
    corners = [frame.getpixel((x, y)) for y in (0, height - 1) for x in (0, width - 1)]
    require(corners == [(0x20, 0x40, 0x60), (0xe0, 0xc0, 0x80)] * 2, f"its corners are {corners}")


def check_alerts(messages: list[str]) -> str:
    """Prometheus must raise the example's alerts for what node_exporter has really served."""
    tests = []
    for expected, scrape in re.findall(r"(?ms)^sign: alerts ?([\w ]*)\n(.*?)^sign: scraped$",
                                       "\n".join(messages)):
        samples = re.findall(r"(?m)^sign: sample (\S+) (\S+)$", scrape)
        tests.append({
            "interval": "1m",
            "input_series": [{"series": name, "values": f"{value}+0x10"}
                             for name, value in samples],
            "promql_expr_test": [{
                "expr": 'group by (alertname) (ALERTS{alertstate="firing"})', "eval_time": "10m",
                "exp_samples": [{"labels": f'{{alertname="{name}"}}', "value": 1}
                                for name in expected.split()]}]})
    require(tests, "nothing was scraped")
    (FOLDER / "alerts.json").write_text(json.dumps(
        {"rule_files": [str(TOP / "examples/prometheus-alerts.yml")], "tests": tests}))
    set_up("unpack.sh", "promtool")
    run(CACHE / "promtool/usr/bin/promtool", "test", "rules", FOLDER / "alerts.json")
    return f"{len(tests)} scrapes"


def check_manual(messages: list[str]) -> None:
    unused = [name for name in manual() if f"sign: ran {name}" not in messages]
    require(not unused, f"these lines of the manual were never run: {unused}")


def await_verdict(messages: Iterator[str], ram: int) -> None:
    said = []
    for text in messages:
        if text == "sign: look":
            check_picture(ram)
        elif text.startswith("sign: said "):
            said.append(text.removeprefix("sign: said "))
        elif text == "sign: ok":
            return
        elif text == "sign: failed":
            break
    require(False, "\n     ".join(said[-8:]) or "the sign went down")


def run_part(system: System, part: Part, disk: Path, files: Files, check: Check) -> list[str]:
    """Returns the kernel's messages."""
    log = FOLDER / f"{part.name}.log"
    seen: list[str] = []

    def watch() -> Iterator[str]:
        for text in system.boot(part, disk, files, log):
            seen.append(text)
            yield text

    messages = watch()
    for text in messages:
        if text.startswith("sign: check "):
            check(f"sign, {part.name}: {text.removeprefix('sign: check ')}",
                  partial(await_verdict, messages, system.ram))
    require("sign: done" in seen, f"the script did not come to its end; see {log}")
    alarms = list(filter(ALARM.search, seen))
    check(f"sign, {part.name}: the kernel has not warned",
          partial(require, not alarms, f"{alarms[:1]}; see {log}"))
    return seen


def day_files(system: System) -> Files:
    return (system.standins() | system.packages(TOP) | manual()
            | {"panel.bin": command_file(), "VERSION": (TOP / "VERSION").read_bytes()})


def run_day(check: Check) -> None:
    shutil.rmtree(FOLDER, ignore_errors=True)
    FOLDER.mkdir(parents=True)
    system, disk = System(), FOLDER / "disk.img"
    system.copy_disk(disk)
    files = day_files(system)
    print(f"==> Running the sign's day, in {len(DAY)} boots; their logs are in "
          f"{FOLDER.relative_to(TOP)}", flush=True)
    messages = [text for part in DAY for text in run_part(system, part, disk, files, check)]
    disk.unlink()
    check("sign: Prometheus raises the alerts", partial(check_alerts, messages))
    check("sign: the manual's lines have run", partial(check_manual, messages))
