# SPDX-License-Identifier: GPL-2.0-only
"""One module for each subcommand, and what they all return."""

import os
from dataclasses import dataclass
from typing import Any

from ..text import BadInput


@dataclass
class Result:
    text: str | bytes  # Bytes are written as they are, and a string gets a line end.
    json: dict[str, Any]
    good: bool = True
    # No rule is known to be broken, but the input is not enough to be sure.
    inconclusive: bool = False

    @property
    def exit_code(self) -> int:
        return 1 if not self.good else 2 if self.inconclusive else 0


def refuse_overwriting(source: str, target: str) -> None:
    if os.path.exists(source) and os.path.exists(target) and os.path.samefile(source, target):
        raise BadInput(f"{target} is the input itself, and would be overwritten")
