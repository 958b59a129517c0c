# SPDX-License-Identifier: GPL-2.0-only
"""The EDIDs of `innolux-pid export`, and the modes that the kernel makes of them."""

import json

from innolux_pid.exporters.edid import storable
from innolux_pid.model import all_models
from innolux_pid.readers.base import flags_of_bits, from_edges
from innolux_pid.validation import validate

from .machine import Boot
from .modes import as_line
from .paths import TOOL, require, run
from .rootfs import Files


def guest_files(boot: Boot) -> Files:
    return {f"lib/firmware/edid/{model.name}.bin": bytes.fromhex(json.loads(
        run(TOOL, "--json", "export", model.name, "--to", "edid"))["hex"])
        for model in all_models()}


def check(boot: Boot) -> None:
    """Extra modes are allowed, because the kernel adds a 59.94 Hz variant of each CTA mode."""
    for model in all_models():
        listed = (boot.folder / model.name).read_text().splitlines()
        offers = list(map(as_line, storable([table.offer for table in model.tables_for(False)])))
        require(listed[:1] == offers[:1] and set(offers) <= set(listed),
                f"the {model.name}'s EDID gives {listed}, and not {offers}")
        for line in listed:
            khz, *edges, flags = map(int, line.split())
            require(validate(model, from_edges(khz * 1000, edges, flags_of_bits(flags))).legal,
                    f"the {model.name}'s EDID gives the illegal mode {line}")
