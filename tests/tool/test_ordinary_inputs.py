# SPDX-License-Identifier: GPL-2.0-only
"""Files as vendors' trees and common tools have them: no false pass, and no wrong cause."""

import re
import subprocess

import forms
import pytest
from test_export import changed
from test_readers import GOOD, SLOW, read
from test_trace import HEAD, LINES, capture

from innolux_pid.exporters import edid
from innolux_pid.model import find_model
from innolux_pid.readers import helpers
from innolux_pid.text import BadInput

TWO_PWMS = ("bl_ctrl_method = <2>; bl_pwm_combo_power = <0 0 0 0 300 300>; "
            "bl_pwm_combo_attr = <1 {} 96 6 1 {} 96 6>;").format
FOLLOWS = (("fr_auto_policy = <0>", "fr_auto_policy = <1>"), ("clk_attr = <0xff", "clk_attr = <2"))
# In ms: VCC, signal, VBL, E_PWM and BLON of a legal cycle
CYCLE = {0: "00000", 100: "10000", 130: "11000", 140: "11100", 280: "11110", 830: "11111",
         1730: "11110", 1950: "10110", 1970: "00110", 2050: "00100", 2070: "00000", 3000: "00000"}
NAMES = "VCC,signal,VBL,E_PWM,BLON"


def table(names=NAMES, rows=CYCLE, row=",".join):
    return f"Time [s],{names}\n" + "".join(f"{ms / 1000:.3f},{row(levels)}\n"
                                           for ms, levels in sorted(rows.items()))


@pytest.mark.parametrize("name, changes, exit_code, words", [
    ("s850", [("<0 0 1 25", "<0 0 0 100 0 0 1 0")], 1, "VCC on to signal.*BROKEN"),
    ("s850", [("<0 0 1 25", "<0 0 0 100 0 0 1 25")], 0, "Legal"),
    ("s850", [("<0 0 1 25", "<0 0 1 9 0 0 0 9 0 0 1 25")], 1, "VCC off to VCC on +9 .*BROKEN"),
    ("s850", [("<0 0 1 25", "<0 0 1 0 4 2 1 25")], 1, "VCC on to signal +0 "),
    ("s850", [("0 0 0 1200", "0 0 1 1200")], 2, "not understood: signal off to VCC off"),
    ("s370", [("<1 1 0 0 0>", "<1 0 0 0>")], 1, "links.*BROKEN"),
    ("s370", [("<1 1 0 0 0>", "<1 1 0 0>")], 0, "wants a fifth"),
    ("s370", [("<1 1 0 0 0>", "<LINKS>")], 2, "not understood: links"),
    ("s850", [("bl_ctrl_method = <1>;", TWO_PWMS(20000, 20000))], 1, "PWM frequency.*BROKEN"),
    ("s850", [("bl_ctrl_method = <1>;", TWO_PWMS(160, 160))], 0, "PWM to BLON"),
    ("s850", [("bl_ctrl_method = <1>;", TWO_PWMS(160, 20000))], 2, "understood: PWM frequency"),
    ("s850", [("method = <1>", "method = <4>"), ("0 300 0>", "0 600 200>")], 2, "PWM frequency"),
    ("s850", [("key_valid = <0>", "key_valid = <1>")], 2, "UNDECIDED: key_valid"),
    ("s750", FOLLOWS, 1, "BROKEN: fr_auto_policy"),
    ("s850", FOLLOWS, 2, "UNDECIDED: fr_auto_policy"),
    ("s750", [*FOLLOWS, ("interface =", "fr_auto_disable = <1>; interface =")], 0, "Legal"),
], ids=range(16))
def test_amlogics_trees(tool, name, changes, exit_code, words):
    done = tool("check", "-", data=changed(name, "amlogic", *changes))
    assert done.returncode == exit_code and re.search(words, done.stdout)
    assert ("Legal" in done.stdout) == (exit_code == 0)


@pytest.mark.parametrize("form", forms.FORMS)
@pytest.mark.parametrize("prefix", ["[Tue Mar 03 09:10:11.100 2026] ", "Mar  3 09:10:11 a b: ",
                                    "2026-03-03T09:10:11Z ", "uart0| "])
def test_no_timing_is_dropped_behind_a_prefix(form, prefix):
    text = "".join(prefix + line + "\n" for line in forms.FORMS[form](SLOW).splitlines())
    try:
        found = read(f"{text}\n\n{GOOD.modeline()}\n")
    except BadInput:
        assert not prefix.startswith("[")
    else:
        assert any(abs(timing.clock_hz - SLOW.clock_hz) < 20_000 for timing in found)


def i2cdump(data):
    return ("    " + "".join(f" {digit:x} " for digit in range(16)) + "   0123456789abcdef\n"
            + "".join(f"{at:02x}: {data[at:at + 16].hex(' ')}    {'.' * 16}\n"
                      for at in range(0, len(data), 16)))


@pytest.mark.parametrize("command", ["od -Ax -tx1", "od -tx1", "edid-decode", "twice", "i2cdump"])
def test_dumps_of_an_edid(command):
    data = bytearray(edid.edid(find_model("s370"), [GOOD])[:128])
    data[126:] = bytes([1, -(sum(data[:126]) + 1) % 256]) + b"\x02\x03\x04" + bytes(124) + b"\xf7"
    text = i2cdump(data) if command == "i2cdump" else subprocess.run(
        command.replace("twice", "edid-decode").split(), capture_output=True,
        input=data * (2 if command == "twice" else 1)).stdout
    assert {timing.h for timing in read(text)} == {GOOD.h}


def test_a_modeline_may_begin_with_its_bare_name():
    numbers = forms.bare(GOOD)
    assert read(f"1920x1080_60.00 {numbers} +hsync +vsync")[0].clock_hz == GOOD.clock_hz
    with pytest.raises(BadInput, match="cut short"):
        read(f"1920x1080 60.00 {forms.edges(GOOD)}")


def test_an_empty_name_in_weston_ini_is_no_name(tool):
    done = tool("check", "s370", "-", data=f"[output]\nname=\nmode={forms.bare(GOOD)}\n")
    assert done.returncode == 0 and "From line 3\n" in done.stdout + "\n"


def test_missing_includes_do_not_take_a_run_of_cpp_each(monkeypatch):
    text = "".join(f'#include "missing-{n}.dtsi"\n' for n in range(900)) + GOOD.node()
    runs, run = [], helpers.run
    monkeypatch.setattr(helpers, "run", lambda *words: runs.append(words) or run(*words))
    assert read(text) == [GOOD] and len(runs) == 3
    with pytest.raises(BadInput, match="over 1000 includes"):
        read(text.replace("missing", "absent") + "\n" + text)


@pytest.mark.parametrize("changes, exit_code", [
    ({}, 0), ({"err": (930, "err", 1)}, 1), ({"err": (630.1, "err", 1)}, 1),
    ({"err": (0, "err", 1), "well": (930.1, "err", 0)}, 0), ({"err": (3100, "err", 1)}, 0),
    ({"loss": (1000, "lock", 0), "dark": (1100, "blon", 0), "relock": (1101, "lock", 1),
      "relight": (1701, "blon", 1)}, 0),
    ({"loss": (2950, "lock", 0)}, 1)])
def test_a_fault_that_the_panel_reports_fails_the_capture(tool, monkeypatch, changes, exit_code):
    monkeypatch.setitem(LINES, "err", 6)
    steady = dict.fromkeys(("loss", "dark", "relock", "relight"))
    done = tool("trace", "-", data=capture(steady | changes, [*HEAD, "pin err gpio 6"]))
    assert done.returncode == exit_code and " 0 broken" in done.stdout
    assert ("ERR" in done.stdout) == (exit_code and "err" in changes)
    assert ("Losses of lock" in done.stdout) == ("loss" in changes)


def test_logcats_stamps_are_read(tool):
    text = re.sub(r" kworker.* (\d\d\.\d{6}): ", r"01-01 08:00:\1     0     0 I ", capture())
    assert "logcat" not in text and "01-01" in text
    assert " 0 broken, 0 not seen" in tool("trace", "-", data=text).stdout


def test_a_stated_sample_rate_is_read(tool):
    pulses = {ms: CYCLE[max(at for at in CYCLE if at <= ms)] for ms in range(3000)}
    rows = {ms: levels[:3] + str(int(levels[3] == "1" and (ms - 280) * 160 % 1000 < 500))
            + levels[4] for ms, levels in pulses.items()}
    # With a row for each sample, the rows themselves would show the rate.
    rows = {ms: levels for ms, levels in rows.items() if rows.get(ms - 1) != levels or ms == 2999}
    for head, exit_code in (("#Sample rate: 1000Hz\n\n", 0), ("#Sample rate: 1e+06Hz\n", 1)):
        done = tool("trace", "-", "--model", "s750", "--delays", "25,600,200,10,1200",
                    data=head + table(rows=rows))
        assert done.returncode == exit_code


def test_a_channel_in_any_script_is_told_from_the_others(tool):
    text = table(NAMES.replace("BLON", "背光电源"))
    for name, exit_code in (("背光电源", 0), ("背光使能", 2), ("", 2)):
        done = tool("trace", "-", "--model", "s370", "--channel", f"blon={name}", data=text)
        assert done.returncode == exit_code


def test_a_trailing_comma_makes_no_channel(tool):
    done = tool("trace", "-", "--model", "s370",
                data=table(NAMES + ",", row=lambda levels: ",".join(levels) + ","))
    assert done.returncode == 0 and "no pin:" not in done.stdout


@pytest.mark.parametrize("text, why", [
    (table(rows=CYCLE | {2500: "XXXXX"}), "line 13: VCC has no data here"),
    (table(row=lambda levels: ",".join(levels[:4]) + ","), "BLON is empty"),
    ("X,CH1,Start,Increment,\nSequence,Volt,0,1e-3\n" + "0,1.2e+01,\n" * 5, "voltages"),
    ("Record Length,2500,,0.000,12.04,\n" + ",,,0.001,12.04,\n" * 5, "voltages"),
    ("$timescale 1 us $end\n" + "$var wire 1 ! a $end\n" * 10_001, "over 10000 channels"),
    ("VCC,Time [s]\n" + "0,0.125\n" * 5, "first column called Time"),
], ids=range(6))
def test_an_analysers_file_is_refused_with_its_cause(tool, text, why):
    done = tool("trace", "-", "--model", "s370", data=text)
    assert done.returncode == 2 and why in done.stderr
