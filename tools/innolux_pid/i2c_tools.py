# SPDX-License-Identifier: GPL-2.0-only
"""What a line of i2cset, i2cget or i2ctransfer puts on the wire."""

import re
from dataclasses import replace

from .i2c_file import ADDRESSES, MAX_MESSAGES, MAX_READ, MAX_WRITE, Message, Transfer
from .text import BadInput

SMBUS_BLOCK = range(1, 33)
DESCRIPTION = re.compile(r"([rw])(\w+)(?:@(\S+))?")


def integer(word: str, what: str, allowed: range) -> int:
    """Parse a number as C and i2c-tools do: a leading 0 means octal."""
    if not re.fullmatch(r"0[xX][0-9a-fA-F]{1,16}|0[0-7]{0,16}|[1-9][0-9]{0,16}", word):
        cause = "is not set" if "$" in word else "is no number; write it like 0x1f or 31"
        raise BadInput(f"the {what} {word!r} {cause}")
    value = int(word, 16 if word[1:2] in ("x", "X") else 8 if word[0] == "0" else 10)
    if value not in allowed:
        raise BadInput(f"the {what} {word} is outside {allowed[0]:#04x} to {allowed[-1]:#04x}")
    return value


def values(words: list[str], size: int = 1) -> bytes:
    return b"".join(integer(word, "word" if size == 2 else "byte", range(256 ** size))
                    .to_bytes(size, "little") for word in words)


def address_of(word: str) -> int:
    return integer(word, "7-bit address", ADDRESSES)


def packet_error_code(data: bytes) -> bytes:
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = (crc << 1 ^ 0x107) if crc & 0x80 else crc << 1
    return bytes([crc])


def unchecked_read(address: int, count: int) -> Message:
    return Message(address, bytes(count), bytes(count))


def i2cset(words: list[str], options: str) -> list[Transfer]:
    mode = words.pop() if words and re.fullmatch(r"[cbws]p?|i", words[-1]) else ""
    if len(words) < 2:
        raise BadInput("i2cset takes a bus, an address, a register and its value")
    address, register, rest = address_of(words[0]), values(words[1:2]), words[2:]
    kind = mode[:1] or ("b" if rest else "c")
    counts = {"c": range(1), "b": range(1, 2), "w": range(1, 2)}.get(kind, SMBUS_BLOCK)
    if len(rest) not in counts:
        raise BadInput(f"mode {kind} of i2cset takes {'up to ' * (len(counts) > 1)}{counts[-1]} "
                       f"value(s), not {len(rest)}; mode i writes a block")
    data = values(rest, 2 if kind == "w" else 1)
    sent = register + bytes([len(data)] * (kind == "s")) + data
    if mode.endswith("p"):
        sent += packet_error_code(bytes([address << 1]) + sent)
    transfers = [Transfer((Message(address, sent),))]
    if "r" in options:
        if kind in "si":
            raise BadInput("i2cset cannot read a block back")
        back = Message(address, data or register, b"\xff" * len(data or register))
        transfers.append(Transfer((Message(address, register), back) if data else (back,)))
    return transfers


def i2cget(words: list[str]) -> list[Transfer]:
    if not 1 <= len(words) <= 3 or words[2:] not in ([], ["b"], ["w"], ["c"]):
        raise BadInput("i2cget takes a bus, an address, a register, and mode b, w or c")
    address = address_of(words[0])
    read = unchecked_read(address, 2 if words[2:] == ["w"] else 1)
    if len(words) == 1:
        return [Transfer((read,))]
    register = Message(address, values(words[1:2]))
    return ([Transfer((register,)), Transfer((read,))] if words[2:] == ["c"]
            else [Transfer((register, read))])


def written(words: list[str], count: int) -> bytes:
    """Pop the bytes of one i2ctransfer write off `words`.

    A suffix on a byte fills the rest of the message: "=" repeats the byte, "+" counts up, and "-"
    counts down.
    """
    data = b""
    while len(data) < count:
        if not words or DESCRIPTION.fullmatch(words[0]):
            raise BadInput(f"a write of {count} bytes has only {len(data)}")
        word = words.pop(0)
        step = {"=": 0, "+": 1, "-": -1}.get(word[-1:])
        data += values([word if step is None else word[:-1]])
        while step is not None and len(data) < count:
            data += bytes([(data[-1] + step) % 256])
    return data


def i2ctransfer(words: list[str]) -> list[Transfer]:
    messages: list[Message] = []
    while words:
        found = DESCRIPTION.fullmatch(words[0])
        if not found or not (found[3] or messages):
            raise BadInput(f"{words[0]!r} stands where a message like w2@0x30 or r1 should")
        if messages and messages[-1].masks is not None:
            raise BadInput("a read must be the last message of its transfer")
        del words[0]
        address = address_of(found[3]) if found[3] else messages[-1].address
        count = integer(found[2], "length", range(1, 1 + {"r": MAX_READ, "w": MAX_WRITE}[found[1]]))
        messages.append(unchecked_read(address, count) if found[1] == "r"
                        else Message(address, written(words, count)))
    if not 1 <= len(messages) <= MAX_MESSAGES:
        raise BadInput(f"a transfer takes 1 to {MAX_MESSAGES} messages, not {len(messages)}")
    return [Transfer(tuple(messages))]


def expect(transfer: Transfer, words: list[str], size: int) -> Transfer:
    """Add the expected values to the read that ends `transfer`.

    `words` is what follows "=": the values, and optionally "mask" with one mask for all values or
    one for each.
    """
    read = transfer.messages[-1]
    if read.masks is None:
        raise BadInput("only a read can have '= VALUE'")
    cut = words.index("mask") if "mask" in words else len(words)
    data = values(words[:cut], size)
    masks = values(words[cut + 1:], size) if "mask" in words else b"\xff" * size
    if len(masks) == size:
        masks *= len(data) // size
    if not len(data) == len(masks) == len(read.data):
        raise BadInput(f"{len(read.data)} byte(s) are read, and as many values and masks needed")
    return Transfer((*transfer.messages[:-1], replace(read, data=data, masks=masks)))


def transfers(name: str, words: list[str]) -> tuple[str, list[Transfer]]:
    """Parse one i2c-tools command into its bus and its transfers."""
    cut = words.index("=") if "=" in words else len(words)
    options = "".join(word[1:] for word in words[:cut] if word.startswith("-"))
    if "m" in options:
        raise BadInput("-m needs the register's old value; write the whole of it")
    if unknown := set(options) - set("fyav" + "r" * (name == "i2cset")):
        raise BadInput(f"the option -{min(unknown)} of {name} is not known")
    bus, *rest = [word for word in words[:cut] if not word.startswith("-")] or [""]
    found = (i2cset(rest, options) if name == "i2cset" else i2cget(rest) if name == "i2cget"
             else i2ctransfer(rest))
    if "=" in words:
        size = 2 if name == "i2cget" and rest[2:] == ["w"] else 1
        found[-1] = expect(found[-1], words[cut + 1:], size)
    return bus, found
