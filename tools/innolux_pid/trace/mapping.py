# SPDX-License-Identifier: GPL-2.0-only
"""Whether the transmitter sends the LVDS mapping that SELLVDS selects."""

from dataclasses import dataclass

from ..model import Model
from .rules import Rule

LEVELS = ("low", "high", "open")


@dataclass
class End:
    """The LVDS mapping at one end of the link. What the user gives outranks what was traced."""

    given: str | None = None
    traced: str | None = None
    # The mapping that applied when a picture last began
    used: str | None = None

    def follow(self, vesa: bool) -> None:
        self.traced = "VESA" if vesa else "JEIDA"


class Mapping:
    def __init__(self, sent: str | None = None, sellvds: str | None = None) -> None:
        self.sent = End(sent and sent.upper())
        self.selected = End()
        self.sellvds = sellvds
        self.selected_by = {"low": "JEIDA", "high": "VESA"}
        self.pictured = False

    def select_by(self, model: Model) -> None:
        """An open SELLVDS selects the model's first mapping.

        A model without the pin has no other.
        """
        if model.mappings:
            self.selected_by["open"] = model.mappings[0].partition("-")[0].upper()
            level = self.sellvds if model.has_pin("SELLVDS") else "open"
            self.selected.given = level and self.selected_by[level]

    def picture_begins(self, now: int, rule: Rule) -> None:
        self.pictured = True
        for end in (self.sent, self.selected):
            end.used = end.given or end.traced
        if self.sent.used and self.selected.used:
            rule.note(now, self.sent.used == self.selected.used,
                      f"{self.sent.used} is sent, but SELLVDS selects {self.selected.used}")

    def missing(self) -> str | None:
        """What the user has to look up on the board, if a picture could not be checked"""
        if not self.pictured:
            return None
        if self.sent.used:
            levels = [level for level, name in self.selected_by.items() if name == self.sent.used]
            return (f"{self.sent.used} is sent, so SELLVDS must be {' or '.join(levels)}; "
                    "give its level with --sellvds")
        if self.selected.used:
            return (f"SELLVDS selects {self.selected.used}; "
                    "give the transmitter's strap with --sent")
        return "the capture shows neither end; give them with --sent and --sellvds"
