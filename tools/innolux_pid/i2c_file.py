# SPDX-License-Identifier: GPL-2.0-only
"""The file of I2C commands that the driver loads. docs/commands.md has the format."""

from collections.abc import Iterator
from dataclasses import dataclass

from .model import Model, all_models
from .text import BadInput

MAGIC = b"PIDCMDS"
VERSION = 1
HEADER_SIZE = 24
# The header's field for the model name ends with a NUL.
MAX_NAME = HEADER_SIZE - len(MAGIC) - 2
END_SIZE = 4
MAX_SIZE = 64 * 1024
MAX_WAIT_MS = 20_000
MAX_MESSAGES = 8
MAX_WRITE = 254
MAX_READ = 127
ADDRESSES = range(0x08, 0x78)
JOINED = 0x80
END, WRITE, READ, WAIT, TABLE = range(5)


@dataclass(frozen=True)
class Message:
    """An I2C write, or, if `masks` is set, a read whose masked bytes must equal `data`"""

    address: int
    data: bytes
    masks: bytes | None = None


@dataclass(frozen=True)
class Transfer:
    messages: tuple[Message, ...]


@dataclass(frozen=True)
class Wait:
    ms: int


@dataclass(frozen=True)
class Section:
    """The commands after this apply to the named timing table, or to all if the name is empty."""

    table: str


Item = Transfer | Wait | Section


class BadFile(BadInput):
    """A malformed file. The message is the one that the driver would log."""

    def __init__(self, at: int, what: str) -> None:
        super().__init__(f"byte {at}: {what}")


def record(kind: int, data: bytes) -> bytes:
    return bytes([kind, len(data)]) + data


def encode_item(item: Item) -> bytes:
    if isinstance(item, Wait):
        return record(WAIT, item.ms.to_bytes(2, "little"))
    if isinstance(item, Section):
        return record(TABLE, item.table.encode())
    joined = [JOINED] * (len(item.messages) - 1) + [0]
    return b"".join(record(WRITE if message.masks is None else READ,
                           bytes([message.address | flag]) + message.data + (message.masks or b""))
                    for message, flag in zip(item.messages, joined))


def header(model: Model) -> bytes:
    return (MAGIC + bytes([VERSION]) + model.name.encode()[:MAX_NAME]).ljust(HEADER_SIZE, b"\0")


def checksum(data: bytes) -> bytes:
    return (sum(data) & 0xffff).to_bytes(2, "little")


def encode(model: Model, items: list[Item]) -> bytes:
    data = header(model) + b"".join(map(encode_item, items)) + bytes([END, 2])
    return data + checksum(data)


def decode_header(file: bytes, model: Model | None) -> Model:
    if len(file) < HEADER_SIZE or not file.startswith(MAGIC):
        raise BadFile(0, "not a command file")
    if file[len(MAGIC)] != VERSION:
        raise BadFile(0, "unknown version")
    if len(file) > MAX_SIZE:
        raise BadFile(0, "larger than 64 KiB")
    for each in [model] if model else all_models():
        if each.i2c and file.startswith(header(each)):
            return each
    raise BadFile(0, "for another model")


def records(file: bytes) -> Iterator[tuple[int, int, bytes]]:
    """The offset, type and payload of each record. The caller must stop at the END record."""
    at = HEADER_SIZE
    while at + 2 <= len(file) and (after := at + 2 + file[at + 1]) <= len(file):
        yield at, file[at], file[at + 2:after]
        at = after
    raise BadFile(at, "cut short")


def decode_message(at: int, kind: int, data: bytes) -> Message:
    if len(data) < 2 or (kind == READ and len(data) % 2 == 0):
        raise BadFile(at, "wrong length")
    half = 1 + len(data) // 2
    message = (Message(data[0] & ~JOINED, data[1:]) if kind == WRITE
               else Message(data[0], data[1:half], data[half:]))
    if message.address not in ADDRESSES:
        raise BadFile(at, "reserved address")
    return message


def decode(file: bytes, model: Model | None = None) -> tuple[Model, list[Item]]:
    model = decode_header(file, model)
    items: list[Item] = []
    messages: list[Message] = []
    waited = 0
    for at, kind, data in records(file):
        if kind in (WRITE, READ):
            messages.append(decode_message(at, kind, data))
            if not data[0] & JOINED:
                items.append(Transfer(tuple(messages)))
                messages = []
            elif len(messages) == MAX_MESSAGES:
                raise BadFile(at, "too many messages in a transfer")
        elif messages:
            raise BadFile(at, "unfinished transfer")
        elif kind in (END, WAIT) and len(data) != 2:
            raise BadFile(at, "wrong length")
        elif kind == END:
            break
        elif kind == WAIT:
            items.append(Wait(int.from_bytes(data, "little")))
            waited += int.from_bytes(data, "little")
            if waited > MAX_WAIT_MS:
                raise BadFile(at, "waits for over 20 s")
        elif kind != TABLE:
            raise BadFile(at, "unknown record")
        elif data in (b"", *(table.name.encode() for table in model.tables)):
            items.append(Section(data.decode()))
        else:
            raise BadFile(at, "unknown timing table")
    if at + END_SIZE != len(file):
        raise BadFile(at, "bytes after the end")
    if data != checksum(file[:-2]):
        raise BadFile(at, "wrong sum")
    return model, items
