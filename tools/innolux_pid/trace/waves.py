# SPDX-License-Identifier: GPL-2.0-only
"""Showing the edges of a capture: as a timing diagram, and as a VCD file."""

import shutil
import tempfile
from typing import TYPE_CHECKING

from ..text import BadInput
from .checker import Checker

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAX_DRAWN_EDGES = 5000

LABELS = {"vcc": "VCC", "sellvds": "SELLVDS", "stereo": "2D/3D", "ld-en": "LD_EN",
          "hpd": "HTPDN low", "signal": "Signal", "lock": "LOCKN low", "vbl": "VBL",
          "pwm": "PWM duty", "blon": "BLON", "err": "ERR"}


class Vcd:
    """Spools to disk, since the header can be written only when the pins are known."""

    def __init__(self) -> None:
        self.body = tempfile.TemporaryFile("w+")
        self.codes = {name: chr(ord("a") + i) for i, name in enumerate(LABELS)}
        self.seen: set[str] = set()
        self.start = 0
        self.now = -1

    def stamp(self, now: int) -> None:
        """The levels at the head of a capture have no time, and go just before its first event."""
        self.start = self.start or max(now - 1000, 0)
        if now != self.now:
            self.body.write(f"#{now - self.start}\n")
            self.now = now

    def __call__(self, now: int, name: str, level: float) -> None:
        self.stamp(now)
        self.seen.add(name)
        self.body.write(f"{int(level > 0)}{self.codes[name]}\n")

    def save(self, path: str, end: int) -> None:
        self.stamp(end + 1)
        self.body.seek(0)
        with self.body, open(path, "w") as out:
            out.write("$timescale 1 us $end\n$scope module panel $end\n")
            for name, code in self.codes.items():
                if name in self.seen:
                    out.write(f"$var wire 1 {code} {name.replace('-', '_')} $end\n")
            out.write("$upscope $end\n$enddefinitions $end\n")
            shutil.copyfileobj(self.body, out)


class Diagram:
    def __init__(self) -> None:
        self.edges: list[tuple[int, str, float]] = []
        self.cut = False

    def __call__(self, now: int, name: str, level: float) -> None:
        self.cut = len(self.edges) == MAX_DRAWN_EDGES
        if not self.cut:
            self.edges.append((now, name, level))

    def draw(self, title: str, checker: Checker) -> "Figure":
        """The times are the capture's own, as in the text."""
        try:
            from matplotlib.figure import Figure
        except ImportError as error:
            raise BadInput("--plot needs Matplotlib (Debian: python3-matplotlib)") from error

        rows = {name: [(at / 10**6, level) for at, pin, level in self.edges if pin == name]
                for name in LABELS}
        rows = {name: row for name, row in rows.items() if row}
        broken = [rule for rule in checker.rules.values() if rule.broken]
        moments = [at for row in rows.values() for at, _ in row[1:]]
        moments += [at / 10**6 for rule in broken for at in rule.broken_at if not self.cut]
        start, end = min(moments, default=0), max(moments, default=0)
        margin = max(end - start, 0.001) / 25
        left, right = start - margin, end + margin

        figure = Figure(figsize=(11, 1.3 + 0.5 * len(rows)), dpi=100, layout="constrained")
        axes = figure.subplots()
        for i, row in enumerate(rows.values()):
            times = [max(at, left) for at, _ in row] + [right]
            levels = [0.6 * level - i for _, level in [*row, row[-1]]]
            axes.fill_between(times, -i, levels, step="post", color="tab:blue", alpha=0.15)
            axes.step(times, levels, where="post", color="tab:blue", linewidth=1.3)
            if len(row) <= 12:
                for at, _ in row[1:]:
                    axes.annotate(f"{at:.3f}", (at, 0.62 - i), ha="center", va="bottom",
                                  fontsize=7, color="0.3")
        for i, rule in enumerate(broken):
            axes.vlines([at / 10**6 for at in rule.broken_at], -len(rows), 1,
                        color=f"C{1 + i % 9}", linestyle="--", linewidth=1,
                        label="broken: " + rule.text)
        if broken:
            axes.legend(fontsize=8, loc="upper left", bbox_to_anchor=(1, 1))
        axes.set_yticks([0.3 - i for i in range(len(rows))], [LABELS[name] for name in rows])
        axes.set(xlim=(left, right), ylim=(0.8 - len(rows), 1), xlabel="seconds",
                 title=title + (f", first {MAX_DRAWN_EDGES} edges" if self.cut else ""))
        axes.ticklabel_format(axis="x", style="plain", useOffset=False)
        axes.grid(axis="x", alpha=0.25)
        return figure

    def save(self, path: str, title: str, checker: Checker) -> None:
        try:
            self.draw(title, checker).savefig(path)
        except ValueError as error:
            raise BadInput(f"cannot draw {path}: {error}") from error
