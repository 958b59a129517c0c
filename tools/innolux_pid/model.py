# SPDX-License-Identifier: GPL-2.0-only
"""Finding a model in models/ or in a user's file. No figure is taken from the driver's source."""

import functools
import os
import re
from pathlib import Path

from . import model_file
from .figures import MAX_WAIT_MS, WAIT_KEYS, Converter, Model, Range, Table
from .text import BadInput, clean, name_key

__all__ = ["MAX_WAIT_MS", "WAIT_KEYS", "Converter", "Model", "Range", "Table", "all_models",
           "built_in", "find_model", "is_model_file", "parse_delays"]

# The models that each release added. A short name that fits several models means the one from the
# earliest release, so that a new model cannot make the name ambiguous.
RELEASES = [("S350AJ1-LE1", "S370AJ1-LE1", "S750DK1-K02", "S850DJJ-T03", "V500DK1-P01")]


@functools.cache
def all_models() -> list[Model]:
    return [model_file.parse(path.read_text(), described=False)
            for path in sorted(Path(__file__).with_name("models").glob("*.toml"))]


def built_in(text: str) -> Model:
    """Find a model by its part number, a prefix of that, or its compatible, ignoring case."""
    def key(name: str) -> str:
        return name_key(name).removeprefix("innolux")

    wanted = key(text)
    found = [model for model in all_models() if wanted and key(model.name).startswith(wanted)]
    for names in RELEASES:
        found = [model for model in found if model.name in names] or found
    if len(found) != 1:
        names_found = ", ".join(model.name for model in found or all_models())
        raise BadInput(f"the model {text!r} is {'ambiguous' if found else 'unknown'}; "
                       f"take one of {names_found}, or give a model file")
    return found[0]


def is_model_file(text: str) -> bool:
    return text.lower().endswith(".toml")


def find_model(text: str) -> Model:
    """Find a built-in model or load a file. A built-in name wins over a file of the same name."""
    if is_model_file(text) or "/" in text:
        return model_file.load(text)
    try:
        return built_in(text)
    except BadInput:
        if os.path.isfile(text):
            return model_file.load(text)
        raise


def parse_delays(text: str | None) -> list[int] | None:
    """Parse five waits, written as the driver's delays parameter or as device tree cells."""
    if text is None or clean(text) == "default":
        return None
    words = re.split(r"\s*,\s*|\s+", clean(text).removeprefix("delays=").strip("<>; "))
    if len(words) != len(WAIT_KEYS) or not all(
            re.fullmatch("[0-9]{1,5}", word) and int(word) <= MAX_WAIT_MS for word in words):
        raise BadInput(f"the delays {text!r} must be five waits of at most {MAX_WAIT_MS} ms, like "
                       "25,600,200,10,1200: VCC to signal, signal to light, dark to signal off, "
                       "signal off to VCC off, and VCC off")
    return list(map(int, words))
