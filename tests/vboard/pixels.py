# SPDX-License-Identifier: GPL-2.0-only
"""What the panel would show: a frame packed as the bridge says, unpacked as the panel would."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from innolux_pid.model import Model, find_model
from numpy.typing import NDArray
from PIL import Image

from .machine import Boot
from .paths import require

Pixels = NDArray[Any]

# The receivers' slots, in the order of sending. V-by-One is from section 5.3 of the datasheets.
# LVDS is assumed to be as in the kernel's subdev-formats.rst.
VBYONE = ("R2 R3 R4 R5 R6 R7 R8 R9  G2 G3 G4 G5 G6 G7 G8 G9  B2 B3 B4 B5 B6 B7 B8 B9  "
          "-  -  B0 B1 G0 G1 R0 R1")
VESA = ("G0 R5 R4 R3 R2 R1 R0  B1 B0 G5 G4 G3 G2 G1  -  -  -  B5 B4 B3 B2  "
        "-  B7 B6 G7 G6 R7 R6  -  B9 B8 G9 G8 R9 R8")
JEIDA = {
    8: "G2 R7 R6 R5 R4 R3 R2  B3 B2 G7 G6 G5 G4 G3  -  -  -  B7 B6 B5 B4  -  B1 B0 G1 G0 R1 R0",
    10: ("G4 R9 R8 R7 R6 R5 R4  B5 B4 G9 G8 G7 G6 G5  -  -  -  B9 B8 B7 B6  "
         "-  B3 B2 G3 G2 R3 R2  -  B1 B0 G1 G0 R1 R0"),
}


def model_of(boot: Boot) -> Model:
    return boot.model or find_model(re.findall(r"innolux-pid: model (\S+)",
                                               boot.log.read_text())[0])


def colour_slots(names: list[str]) -> list[tuple[int, int, int]]:
    """(slot, colour, bit) for each slot that carries a colour bit"""
    return [(slot, "RGB".index(name[0]), int(name[1]))
            for slot, name in enumerate(names) if re.fullmatch(r"[RGB]\d", name)]


def pack(frame: Pixels, link: dict[str, str]) -> dict[int, Pixels]:
    """The words on each output of the transmitter. The frame's 8 bits become the top bits."""
    names = " ".join(slots for key, slots in link.items() if key[:4] in ("byte", "pair")).split()
    values = np.arange(256, dtype=np.int64) << int(link["source-bits"]) - 8
    tables: list[Pixels] = [0 * values] * 3
    for slot, colour, bit in colour_slots(names):
        tables[colour] = tables[colour] | (values >> bit & 1) << slot
    words = tables[0][frame[..., 0]] | tables[1][frame[..., 1]] | tables[2][frame[..., 2]]
    order = [int(output) for output in link["order"].split()]
    return {output: words[:, phase::len(order)] for phase, output in enumerate(order)}


def unpack(inputs: list[Pixels], model: Model, sellvds: bool) -> Pixels:
    """Pixel n comes from input n mod N, with as many bits as the panel has."""
    names = VBYONE if model.link == "V-by-One" else VESA if sellvds else JEIDA[model.bits]
    words = np.stack(inputs, axis=-1).reshape(len(inputs[0]), -1)
    octets = words.astype("<u8").view(np.uint8).reshape(*words.shape, 8)
    tables: Pixels = np.zeros((5, 256, 3), np.uint16)
    for slot, colour, bit in colour_slots(names.split()):
        if bit < model.bits:
            tables[slot // 8, :, colour] |= (np.arange(256, dtype=np.uint16) >> slot % 8 & 1) << bit
    picture: Pixels = sum(tables[i][octets[..., i]] for i in range(5))
    return picture


def crop(picture: Pixels, model: Model) -> Pixels:
    return picture[:model.visible[1], :model.visible[0]] if model.visible else picture


def padded(frame: Pixels, link: dict[str, str]) -> Pixels:
    """With pad-lines, the transmitter pads each line with black to the link's width."""
    missing = max(int(link.get("pad-lines", "0")) - frame.shape[1], 0)
    return np.pad(frame, ((0, 0), (0, missing), (0, 0)))


def traced_sellvds(boot: Boot, name: str) -> bool:
    """The level of SELLVDS when the frame was grabbed. An open pin is high."""
    log = boot.log.read_text().partition(f"vboard: grabbed {name}\n")[0]
    pins = re.findall(r"pin sellvds gpio (\d+)", log)
    return not pins or re.findall(rf"gpio_value: {pins[0]} set (\d)", log)[-1] == "1"


def grabbed(boot: Boot, name: str) -> tuple[Pixels, dict[str, str]]:
    """The frame that the step `grab` kept, as 8-bit RGB, and the link's description."""
    link = dict(re.findall(r"(\S+): (.*)", (boot.folder / f"{name}.link").read_text()))
    raw = np.fromfile(boot.folder / f"{name}.frame", np.uint8)
    (boot.folder / f"{name}.frame").unlink()
    require(int(link["pitch"]) >= 4 * int(link["width"]), f"{name} is not a 32-bit frame")
    return raw.reshape(-1, int(link["pitch"]) // 4, 4)[:, :int(link["width"]), 2::-1], link


def displayed(boot: Boot, name: str, frame: Pixels, link: dict[str, str]) -> Pixels:
    """The picture on the panel. Only our bridge describes its link; others count as lossless."""
    model = model_of(boot)
    if "order" not in link:
        return crop(frame.astype(np.uint16) << model.bits - 8, model)
    outputs = pack(padded(frame, link), link)
    wires = [int(wire) for wire in link.get("wires", "").split()] or range(model.lanes)
    vesa = (traced_sellvds(boot, name) if model.has_pin("SELLVDS")
            else "vesa" in "".join(model.mappings))
    return crop(unpack([outputs[wire] for wire in wires], model, vesa), model)


def save(picture: Pixels, bits: int, path: Path) -> None:
    Image.fromarray((picture >> bits - 8).astype(np.uint8)).save(path, compress_level=1)


def save_grabbed(boot: Boot) -> list[Path]:
    """Save as a PNG each grabbed frame that no check has consumed, as the panel showed it."""
    frames = sorted(boot.folder.glob("*.frame"))
    for path in frames:
        save(displayed(boot, path.stem, *grabbed(boot, path.stem)), model_of(boot).bits,
             path.with_suffix(".png"))
    return [path.with_suffix(".png") for path in frames]


def test_card(height: int, width: int) -> Pixels:
    """The test pattern that guest/kms.c draws"""
    y, x = np.ogrid[:height, :width]
    bands = [(x & 255) << 16, (x & 255) << 8, x & 255, x * 255 // (width - 1) * 0x010101,
             (1 - x % 2) * 0xffffff,
             (x & 1) * 0xff0000 | (x >> 1 & 1) * 0xff00 | (x >> 2 & 1) * 0xff,
             ((x + y) % 16 == 0) * 0xffffff, (x + y * width) * 2654435761 % 2**32 >> 8]
    card = np.choose(y // 68 % 8, bands)
    colours: Pixels = np.stack([card >> shift & 255 for shift in (16, 8, 0)], axis=-1)
    return colours


def check_cards(boot: Boot) -> None:
    """Each test pattern must arrive bit for bit, except in frames named wrong*, which must not."""
    model = model_of(boot)
    names = [path.stem for path in boot.folder.glob("*.frame")]
    require(names, "no frame was grabbed")
    for name in names:
        frame, link = grabbed(boot, name)
        require("order" in link, "the bridge described no link")
        picture = displayed(boot, name, frame, link)
        save(picture, model.bits, boot.folder / f"{name}.png")
        wanted = crop(test_card(*frame.shape[:2]), model) << model.bits - 8
        wrong = np.count_nonzero(picture != wanted)
        require(bool(wrong) == name.startswith("wrong"), f"{name}: {wrong} values differ")
