# SPDX-License-Identifier: GPL-2.0-only
"""Captures as real kernels and people make them"""

import json
import os
import pty
import re
import subprocess

import pytest
from conftest import TOOL
from test_trace import BREAKING, HEAD, broken, capture, verdicts

from innolux_pid.text import BadInput

STAMP = re.compile(r"^.* (\d+)\.(\d{6}): ", re.M)
PWM = re.compile(r"^(.*)pwm_apply: (\S+) period=(\d+) duty_cycle=(\d+).*", re.M)
CASES = [{}, BREAKING["pwm-to-blon"], BREAKING["inputs-low"]]
STAMPS = {
    "dmesg": r"[   \1.\2] ", "dmesg -d": r"[   \1.\2 <    0.010000>] ",
    "iso": r"2026-12-21T10:01:\1,\2+01:00 ", "latency": r"sh-3 1..... \1\2us+: ",
    "kmsg": r"4,99,\1\2,-;", "journalctl": r"Dec 21 10:01:\1.\2 board kernel: ",
    "journalctl iso": r"2026-12-21T10:01:\1.\2+0000 board kernel: ",
    "journalctl unix": r"17978472\1.\2 board kernel: ",
    "syslog": r"Dec 21 10:00:00 board kernel: [   \1.\2] ",
}
SAME = {
    **{name: lambda text, form=form: STAMP.sub(form, text) for name, form in STAMPS.items()},
    "spellings": lambda text: text.replace("gpio 4", "gpio 0x04").replace("gpio 5", "gpio 005")
    .replace("pwm 0.1 period=6250000", "pwm pwmchip0.1 period=6,250us"),
    "pin below the levels": lambda text: text.replace("innolux-pid: pin blon gpio 4\n", "")
    .replace("level ld-en 0\n", "level ld-en 0\ninnolux-pid: pin blon gpio 4\n"),
    "open drain": lambda text: text.replace("value: 5 set 1", "direction: 5  in (0)")
    .replace("value: 5 set 0", "direction: 5 out (0)"),
    "push-pull": lambda text: re.sub(r"(.*gpio_)value: (\d) set \d\n",
                                     r"\g<0>\1direction: \2 out (0)\n", text),
    "each printed twice": lambda text: re.sub(r"(.*\d: .*\n)", r"\1\1", SAME["push-pull"](text)),
    "waveforms": lambda text: PWM.sub(r"\1pwm_round_waveform_tohw: \2 \4/\3 [+0] > c0 err=0", text),
    "waveforms, written or only asked": lambda text: PWM.sub(
        r"\1pwm_round_waveform_tohw: \2 \4/\3 [+0] > c0 err=0\n\1pwm_write_waveform: \2 c0 err=0\n"
        r"\1pwm_round_waveform_tohw: \2 1/1000 [+0] > c0 err=0", text),
    "hashed": lambda text: PWM.sub(r"\g<0>\n\1pwm_apply: 00bb: period=1000 duty_cycle=1 polarity=0 "
                                   "enabled=1", text).replace("pwmchip0.1:", "000000aa:"),
}


@pytest.mark.parametrize("way", SAME)
def test_other_ways_to_say_it_give_the_same_verdicts(way):
    for changes in CASES:
        assert verdicts(SAME[way](capture(changes))) == verdicts(capture(changes))


@pytest.mark.parametrize("pin, name", [
    ("0x32EC0000:0x128 mask=0x3", "blk-ctrl@0x0000000032ec0000 reg=128"),
    ("blk-ctrl@32ec0000:0128 mask=3", "dummy-blk-ctrl@32ec0000 reg=128"),
    ("0-002c:0x0d mask=0b1", "0-002c reg=d")])
def test_a_register_is_found_however_spelt(pin, name):
    text = capture().replace("tx-enable gpio 1", "tx-enable register " + pin)
    text = text.replace("gpio_value: 1 set ", f"regmap_reg_write: {name} val=")
    assert set(verdicts(text).values()) == {"held"}


@pytest.mark.parametrize("gap", [
    "CPU:1 [LOST EVENTS]", "CPU:1 [12 EVENTS DROPPED]", "##### CPU 1 buffer started ####",
    "# entries-in-buffer/entries-written: 4/41   #P:1", "# latency: 0 us, #4/41, CPU#1",
    "** 3 printk messages dropped **", "systemd-journald[1]: Missed 3 kernel messages"])
def test_a_gap_is_never_passed(gap):
    lines = capture().splitlines()
    with pytest.raises(BadInput, match="line 26: the kernel lost events"):
        verdicts("\n".join([*lines[:25], gap, *lines[25:]]))


@pytest.mark.parametrize("width", range(36, 120, 3))
def test_wrapped_lines_hide_no_breach(width):
    text = capture(BREAKING["signal-off-to-vcc-off"])
    try:
        assert broken(re.sub(f"(.{{{width}}})(?=.)", "\\1\n", text)) == broken(text)
    except BadInput:
        pass


@pytest.mark.parametrize("change, why", [
    (lambda text: STAMP.sub(r"[Mon Dec 21 10:01:\1 2026] ", text), "too coarse"),
    (lambda text: STAMP.sub(r"Dec 21 10:01:\1 board kernel: ", text), "too coarse"),
    (lambda text: STAMP.sub(r"[  +0.\2] ", text), "count from the line before"),
    (lambda text: text.replace("regulator vbl", "regulator panel 12V"), "cannot be told apart"),
    (lambda text: text.replace("name=vbl", "name=panel 12V"), "same way twice"),
    (lambda text: text.replace("gpio 5", "gpio 4"), "blon and ld-en are both the gpio 4"),
    (lambda text: text.replace("pwmchip0.1:", "00aa:", 1).replace("pwmchip0.1:", "00bb:"),
     "two PWMs"),
    (lambda text: text.replace("gpio 5", "gpio PB5"), "cannot read the gpio 'PB5'"),
], ids=range(8))
def test_what_cannot_be_checked_is_refused(change, why):
    with pytest.raises(BadInput, match=why):
        verdicts(change(capture()))


@pytest.mark.parametrize("line", [line for line in HEAD if line.startswith("pin ")])
def test_a_pin_that_no_event_names_breaks_no_rule(tool, line):
    wrong = line.replace("0.1", "0.2") if "pwm" in line else line + "9"
    done = tool("trace", "-", data=capture().replace(line + "\n", wrong + "\n"))
    assert "BROKEN" not in done.stdout and done.returncode in (0, 2)
    assert f"which is given for {line.split()[1]}." in done.stdout
    assert done.returncode == 2 or line.split()[1] in ("ld-en", "blon")
    assert "21 rules held" not in done.stdout


def test_a_clock_that_stops_in_suspend_proves_no_short_wait():
    text = capture(BREAKING["vcc-off-time"]).replace(
        "disable_complete: name=vbl\n",
        "disable_complete: name=vbl\n[13.400000] suspend_resume: machine_suspend[3] end\n")
    assert verdicts(text)["vcc-off-time"] == "not seen"
    assert broken(text.replace("innolux-pid: pin", "innolux-pid: clock boot\ninnolux-pid: pin",
                               1)) == {"vcc-off-time"}


def test_the_first_setting_of_a_pwm_starts_its_wait():
    head = [line for line in HEAD if line != "level pwm 0"]
    assert broken(capture(BREAKING["pwm-to-blon"], head)) == {"pwm-to-blon"}


def test_the_report_has_a_breach_that_comes_late(tool, tmp_path):
    flicker = {f"flap {n}": (-9000 + n, "hpd", 1 - n % 2) for n in range(8000)}
    tool("trace", "-", "--html", tmp_path / "a.html", data=capture(flicker | BREAKING["pwm-duty"]))
    data = json.loads(re.search(r'application/json">(.*)</', (tmp_path / "a.html").read_text())[1])
    (at, _), = data["breaches"]
    assert len(data["parts"]) == 2 and sum(len(part["edges"]) for part in data["parts"]) < 5500
    assert [at, "pwm"] in [edge[:2] for edge in data["parts"][1]["edges"]]


def test_a_terminal_is_shown_progress(tmp_path):
    (tmp_path / "long.txt").write_text("\n" * 100_000 + capture())
    screen, terminal = pty.openpty()
    subprocess.run([TOOL, "trace", tmp_path / "long.txt"], stderr=terminal, stdout=subprocess.PIPE)
    os.set_blocking(screen, False)
    assert re.search(rb"100000 lines, \d+ %", os.read(screen, 200))


def refusing(line, level, between=""):
    """The good capture, from a GPIO chip that fails each write of this level to this line"""
    text = re.sub(r"(.*gpio_)value: (\d) set \d\n", r"\g<0>\1direction: \2 out (0)\n", capture())
    return re.sub(rf"((.*)gpio_value: {line} set {level}\n)(.*)\(0\)",
                  rf"\1{between}\3(-5)", text)


@pytest.mark.parametrize("change", [
    lambda text: text, lambda text: re.sub(r"(.*\d: .*\n)", r"\1\1", text)], ids=["once", "twice"])
@pytest.mark.parametrize("between", ["", r"\2gpio_value: 9 get 1\n" * 3], ids=["alone", "mixed"])
def test_a_write_that_failed_is_no_edge(change, between):
    assert "dark-to-signal-off" in broken(change(refusing(4, 0, between)))
    assert "inputs-low" in broken(change(refusing(5, 0, between)))


def test_a_write_that_failed_is_named(tool):
    done = tool("trace", "-", data=refusing(4, 1))
    assert done.returncode == 2 and done.stdout.count("could not set blon") == 1


def test_a_write_that_works_at_the_second_try_is_an_edge():
    text = re.sub(r"(.*gpio_)value: (\d) set \d\n",
                  r"\g<0>\1direction: \2 out (-5)\n\g<0>\1direction: \2 out (0)\n", capture())
    assert verdicts(text) == verdicts(capture())


def test_a_write_that_failed_takes_no_earlier_edge_with_it():
    text = re.sub(r"(.*gpio_)value: 5 set 0\n", r"\g<0>\1direction: 5 out (-5)\n", capture())
    assert "inputs-low" in broken(text)


def test_a_regulator_may_go_off_again_when_the_kernel_turns_unused_ones_off():
    def off_again(said):
        *lines, end = capture().splitlines()
        return "\n".join([*lines, f"[   14.900000] {said}",
                          "[   14.900008] regulator_disable_complete: name=vbl", end])

    assert verdicts(off_again("vbl: disabling")) == verdicts(capture())
    for said in ("something else", "tx: disabling", "other-vbl: disabling"):
        with pytest.raises(BadInput, match="same way twice"):
            verdicts(off_again(said))
