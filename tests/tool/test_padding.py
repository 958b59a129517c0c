# SPDX-License-Identifier: GPL-2.0-only
"""With pad-lines, a timing is checked as the panel gets it."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from innolux_pid.model import find_model
from innolux_pid.readers.base import Found, from_edges
from innolux_pid.subcommands.check import check_one

EXAMPLES = Path(__file__).resolve().parents[2] / "dt-bindings/examples"
S350 = find_model("s350")


def timing(width, start=2016, total=2320):
    return from_edges(413_360_000, [width, start, start + 64, total, 2880, 2888, 2898, 2970], "")


def tree(name, flag, node=""):
    text = next(EXAMPLES.glob(f"{name}*")).read_text().replace("\t\tpad-lines;\n", "")
    return (text.replace("powerdown-gpios", f"{flag} powerdown-gpios")
            + f"/ {{ panel {{ {node} }}; }};")


@pytest.mark.parametrize("flag, width", [("pad-lines;", 158), ("", 1920)])
def test_the_preferred_mode_follows_the_flag(tool, flag, width):
    done = tool("check", "-", data=tree("s350", flag))
    assert done.returncode == 0 and "WARNING" not in done.stdout
    assert f"413.36  {width} 2016 2080 2320 " in done.stdout


@pytest.mark.parametrize("flag, width, start, exit_code, words", [
    ("pad-lines;", 158, 2016, 0, "the panel gets lines of 1920 pixels"),
    ("pad-lines;", 160, 1920, 0, "Legal"), ("pad-lines;", 1920, 2016, 0, "Legal"),
    ("pad-lines;", 160, 1919, 1, "the sync starts at pixel 1919"),
    ("pad-lines;", 157, 2016, 1, "the width must be 158 to 1920"),
    ("pad-lines;", 1928, 2016, 1, "the width must be 158 to 1920"),
    ("", 158, 2016, 1, "needs a transmitter that pads each line")])
def test_a_tree_and_a_modeline_get_the_same_verdict(tool, flag, width, start, exit_code, words):
    mode = timing(width, start)
    for done in (tool("check", "-", data=tree("s350", flag, mode.node())),
                 tool("check", "s350", mode.modeline(), *["--pad-lines"] * bool(flag))):
        assert done.returncode == exit_code and words in done.stdout


def test_the_flag_does_nothing_for_a_panel_that_shows_every_column(tool):
    done = tool("check", "-", data=tree("s750", "pad-lines;"))
    assert done.returncode == 0 and "pad-lines: it does nothing" in done.stdout


@settings(max_examples=40)
@given(st.integers(1, 2000), st.integers(0, 2000), st.integers(64, 600))
def test_the_nearest_timing_is_legal_and_keeps_the_width(width, front, rest):
    mode = timing(width, width + front, width + front + rest)
    nearest = check_one(S350, Found("here", mode, pad_lines=True), False).json["nearest"]
    if nearest:
        edges = [int(word) for word in nearest["modeline"].split()[3:11]]
        mode = from_edges(nearest["clock_hz"], edges, "")
    assert check_one(S350, Found("here", mode, pad_lines=True), False).json["legal"]
    assert mode.h.active == min(max(width, 158), 1920)
