# SPDX-License-Identifier: GPL-2.0-only
"""A checked capture as one HTML file, which needs no network."""

import json
import re
from collections import deque
from collections.abc import Callable
from datetime import date
from html import escape
from pathlib import Path

from .. import __version__
from ..model import Model
from . import verdicts
from .checker import Checker
from .waves import LABELS, MAX_DRAWN_EDGES

AROUND_A_BREACH = 200

Edge = tuple[int, str, float]


class Excerpts:
    """The first edges of a capture, and of a long one also those around each breach"""

    def __init__(self) -> None:
        # Returns None until the capture's header has been read.
        self.get_checker: Callable[[], Checker | None] = lambda: None
        self.parts: list[list[Edge]] = [[]]
        self.room = MAX_DRAWN_EDGES
        self.breaches = 0
        # The edges that are in no part yet, and the pins' levels before the first of them
        self.recent: deque[Edge] = deque()
        self.levels: dict[str, float] = {}

    def __call__(self, now: int, name: str, level: float) -> None:
        self.recent.append((now, name, float(level)))
        self.keep()
        if len(self.recent) > AROUND_A_BREACH:
            _, name, self.levels[name] = self.recent.popleft()
            self.parts += [[]] * bool(self.parts[-1])

    def keep(self) -> None:
        checker = self.get_checker()
        breaches = sum(len(rule.breaches) for rule in checker.rules.values()) if checker else 0
        if breaches != self.breaches:
            self.breaches = breaches
            self.room = max(self.room, len(self.recent) + AROUND_A_BREACH)
        while self.room and self.recent:
            if not self.parts[-1]:
                self.parts[-1] += [(self.recent[0][0], *each) for each in self.levels.items()]
            _, name, self.levels[name] = edge = self.recent.popleft()
            self.parts[-1].append(edge)
            self.room -= 1


def items(lines: list[str]) -> str:
    return "".join(f"<li>{escape(line)}</li>" for line in lines)


def origin(path: str) -> str:
    name = Path(path).name.encode(errors="replace").decode() if path != "-" else "standard input"
    return f"Made from {name} on {date.today()} by innolux-pid {__version__}."


def page(path: str, model: Model, checker: Checker, excerpts: Excerpts, end: int,
         board: list[str], notes: list[str]) -> str:
    excerpts.keep()
    parts = [part for part in excerpts.parts if part]
    pins = {name for part in parts for _, name, _ in part}
    ends = [part[-1][0] for part in parts[:-1]] + [parts[-1][-1][0] if excerpts.recent else end]
    data = {"pins": [[name, label] for name, label in LABELS.items() if name in pins],
            "parts": [{"edges": part, "end": until} for part, until in zip(parts, ends)],
            "breaches": verdicts.breaches(checker)}
    cells = [[f"<th>{name}</th>" for name in verdicts.HEAD],
             *([f'<td class="{row[-1].lower()}">{escape(cell)}</td>' for cell in row]
               for row in verdicts.rows(checker))]
    fields = {
        "model": escape(model.name), "summary": escape(verdicts.summary(checker)),
        "origin": escape(origin(path)),
        "rules": "".join(f"<tr>{''.join(row)}</tr>" for row in cells),
        "notes": items([*verdicts.unseen(checker), *notes, *verdicts.delays_lines(checker, model)]),
        "board": items([f"{model.name}: {model.link} x {model.lanes}, {model.bits} bits", *board]),
        "data": json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")}
    return re.sub(r"@(\w+)@", lambda name: fields[name[1]],
                  Path(__file__).with_name("report.html").read_text())
