# SPDX-License-Identifier: GPL-2.0-only
"""Files of I2C commands for the guest, and whether the driver agrees with the tool on them."""

import random
import re

from innolux_pid import i2c_file, i2c_text
from innolux_pid.i2c_file import Item, Message, Section, Transfer, Wait
from innolux_pid.model import find_model

from .described import twin
from .machine import Boot
from .paths import TOP, require
from .rootfs import Files

FIRMWARE = "lib/firmware/panel.bin"
SENT, DAMAGED = 3, 120
V500 = find_model("v500")


def example_files(boot: Boot) -> Files:
    """Compile examples/commands.txt. For the S750, leave out the V500's sections."""
    lines = (TOP / "examples/commands.txt").read_text().splitlines()
    _, items = i2c_text.parse(enumerate(lines, 1), None)
    model = find_model(boot.board.split("+")[0])
    items = items if model == V500 else for_table(items, "")
    return {FIRMWARE: i2c_file.encode(twin(model) if "twin" in boot.board else model, items)}


def for_table(items: list[Item], table: str) -> list[Item]:
    kept: list[Item] = []
    applies = True
    for item in items:
        if isinstance(item, Section):
            applies = item.table in ("", table)
        elif applies:
            kept.append(item)
    return kept


def random_item(rng: random.Random) -> Item:
    def write() -> Message:
        return Message(rng.choice(i2c_file.ADDRESSES), rng.randbytes(rng.choice((1, 2, 3, 254))))

    count = rng.choice((1, 2, 127))
    read = Message(rng.choice(i2c_file.ADDRESSES), rng.randbytes(count), bytes(count))
    kinds: list[Item] = [
        Wait(rng.randrange(30)), Section(rng.choice(["", "", "4K 30 Hz", "3D"])),
        Transfer((write(),)),
        Transfer((*(write() for _ in range(rng.choice((0, 1, 7)))), rng.choice((read, write()))))]
    return rng.choice(kinds)


def damage(rng: random.Random, items: list[Item]) -> bytes:
    """Corrupt one byte, usually in a record's header, and usually correct the checksum."""
    file = bytearray(i2c_file.encode(V500, items))
    at = len(i2c_file.encode(V500, items[:rng.randrange(len(items) + 1)])) - i2c_file.END_SIZE
    at = rng.choice((at, at, at + 1, at + 2, at + 2, min(at + 3, len(file) - 1),
                     rng.randrange(i2c_file.HEADER_SIZE)))
    file[at] = rng.choice((rng.randrange(6), rng.randrange(256), file[at] ^ i2c_file.JOINED))
    if rng.random() < 0.1:
        del file[max(at, 3):]
    return bytes(file if rng.random() < 0.1 else file[:-2] + i2c_file.checksum(file[:-2]))


def files() -> list[bytes]:
    rng = random.Random(1)
    scripts = [[random_item(rng) for _ in range(12)] for _ in range(SENT + DAMAGED)]
    full: list[Item] = [Transfer((Message(0x2a, bytes(253)),))] * 255
    edges = [[*full, Transfer((Message(0x2a, bytes(count)),))] for count in (225, 226)]
    edges += [[Wait(20_000)], [Wait(20_000), Wait(1)], [Transfer((Message(0x2a, b"\0"),) * 9)]]
    return [*(i2c_file.encode(V500, items) for items in scripts[:SENT] + edges),
            *(damage(rng, items) for items in scripts[SENT:])]


def guest_files(boot: Boot) -> Files:
    made = files()
    listing = "".join(f"{number} {'send' * (number < SENT)}\n" for number in range(len(made)))
    return {FIRMWARE: b"", "files/list": listing.encode(),
            **{f"files/{number}": file for number, file in enumerate(made)}}


def on_the_wire(items: list[Item]) -> list[str]:
    """The messages as standin-panel-chip logs them: up to 64 bytes of a write, none of a read"""
    return [f"{'+' * bool(index)}{'wr'[message.masks is not None]}{len(message.data)}"
            f"@{message.address:02x} {message.data[:64].hex() * (message.masks is None)}"
            for item in for_table(items, V500.tables[0].name) if isinstance(item, Transfer)
            for index, message in enumerate(item.messages)]


def check_files(boot: Boot) -> None:
    log, verdicts = "\n".join(text for _, _, text in boot.messages()), set()
    parts = re.split(r"^file \d+: (good|refused)$", log, flags=re.M)
    require(len(parts) == 2 * len(files()) + 1, "not every file was tried")
    for number, file in enumerate(files()):
        before, driver, after = parts[2 * number:2 * number + 3]
        if driver == "refused":
            driver = "".join(re.findall(r"firmware-name: (byte .*)", before))
        try:
            items, tool = i2c_file.decode(file, V500)[1], "good"
        except i2c_file.BadFile as error:
            tool = str(error)
        require(driver == tool, f"file {number}: the driver says '{driver}', the tool '{tool}'")
        verdicts.add(tool.split(": ")[-1])
        if number < SENT:
            sent = [re.sub(r"(r\S+ ).*", r"\1", line) for line in re.findall("chip: (.*)", after)]
            require(sent and sent == on_the_wire(items), f"file {number} was sent as {sent}")
    require(len(verdicts) >= 14, f"the files drew only {verdicts}")
