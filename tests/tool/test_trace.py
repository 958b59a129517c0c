# SPDX-License-Identifier: GPL-2.0-only
"""The checker: a good trace holds every rule, and for each rule there is one that breaks it."""

import os
import re
import subprocess

import pytest
from conftest import TOOL
from hypothesis import given, settings
from hypothesis import strategies as st

from innolux_pid.model import find_model
from innolux_pid.text import BadInput
from innolux_pid.trace.capture import Capture
from innolux_pid.trace.rules import rules_for
from innolux_pid.trace.waves import Diagram

LINES = {"tx-enable": 1, "hpd": 2, "lock": 3, "blon": 4, "ld-en": 5}
HEAD = ["capture 1", "model innolux,s750dk1-k02", "pin vcc regulator panel 12V",
        "pin vbl regulator vbl", "pin pwm pwm 0.1 period=6250000",
        *(f"pin {role} gpio {line}" for role, line in LINES.items()),
        *(f"level {role} 0" for role in ("vcc", "vbl", "pwm", *LINES))]
# Every wait is exactly at its limit.
GOOD = {
    "vcc on": (0, "vcc", 1), "ld on": (1, "ld-en", 1), "hpd": (2, "hpd", 1),
    "signal on": (25, "tx-enable", 1), "lock": (30, "lock", 1),
    "vbl on": (210, "vbl", 1), "pwm on": (330, "pwm", 5), "blon on": (630, "blon", 1),
    "dim": (800, "pwm", 97), "loss": (1000, "lock", 0), "dark": (1100, "blon", 0),
    "relock": (1101, "lock", 1), "relight": (1701, "blon", 1), "blink": (2000, "blon", 0),
    "again": (2300, "blon", 1), "blon off": (3000, "blon", 0), "signal off": (3200, "tx-enable", 0),
    "ld off": (3205, "ld-en", 0), "vcc off": (3210, "vcc", 0), "pwm off": (3300, "pwm", 0),
    "vbl off": (3300, "vbl", 0), "vcc again": (4410, "vcc", 1), "vcc end": (4620, "vcc", 0),
    "down": (5000, "down", 0),
}
BREAKING = {
    "vcc-to-signal": {"signal on": 24.999},
    "signal-to-light": {"lock": 30.001},
    "dark-to-signal-off": {"signal off": 3199.999},
    "signal-off-to-vcc-off": {"signal off": 3200.001},
    "vcc-off-time": {"vcc again": 4409.999, "vcc end": 4600},
    "no-signal": {"vcc end": 4620.001},
    "inputs-low": {"ld off": 3211},
    "dimming-in-dark": {"ld off": 2999},
    "all-off": {"down": 4600, "vcc end": None},
    "hpd-first": {"hpd": 26},
    "loss-to-dark": {"dark": 1100.001},
    "vbl-to-pwm": {"pwm on": 329.999},
    "pwm-to-blon": {"pwm on": 330.001},
    "vbl-to-blon": {"vbl on": 210.001, "no pwm": True},
    "pwm-still": {"dim": 629},
    "blon-to-pwm-off": {"pwm off": 3299.999},
    "blon-to-vbl-off": {"vbl off": 3299.999, "no pwm": True},
    "pwm-off-first": {"pwm off": 3300.001},
    "blon-off-time": {"again": 2299.999},
    "pwm-frequency": {"dim": (800, "pwm", 50, 5882352)},
    "pwm-duty": {"dim": (800, "pwm", 97.01)},
}


def event(role, value, period=6250000):
    if role == "down":
        return "reboot: Power down"
    if role == "pwm":
        return (f"pwm_apply: pwmchip0.1: period={period} duty_cycle={int(period * value / 100)} "
                "polarity=0 enabled=1 err=0")
    if role in LINES:
        return f"gpio_value: {LINES[role]} {'get' if role in ('hpd', 'lock') else 'set'} {value}"
    name = "panel 12V" if role == "vcc" else role
    return f"regulator_{'en' if value else 'dis'}able_complete: name={name}"


def capture(changes={}, head=HEAD):
    events = dict(GOOD)
    for name, change in changes.items():
        if name == "no pwm":
            head = [line for line in head if " pwm " not in line]
        elif change is None:
            del events[name]
        else:
            events[name] = change if isinstance(change, tuple) else (change, *events[name][1:])
    return "".join([*(f"innolux-pid: {line}\n" for line in head), *(
        f" kworker/0:1-9  [000] .....  {10 + ms / 1000:.6f}: {event(*what)}\n"
        for ms, *what in sorted(events.values(), key=lambda each: each[0]))])


def verdicts(text):
    checker = Capture().read(enumerate(map(str.strip, text.splitlines()), 1))
    return {name: rule.verdict for name, rule in checker.rules.items()}


def broken(text):
    return {name for name, verdict in verdicts(text).items() if verdict == "BROKEN"}


def test_the_good_trace_holds_every_rule():
    assert set(verdicts(capture()).values()) == {"held"}
    assert set(BREAKING) == set(rules_for(find_model("s750")))


@pytest.mark.parametrize("rule", BREAKING)
def test_each_rule_breaks_alone(rule):
    assert broken(capture(BREAKING[rule])) == {rule}


@pytest.mark.parametrize("changes, rule", [
    ({"signal on": -1}, "vcc-to-signal"), ({"signal off": 3211}, "signal-off-to-vcc-off"),
    ({"blon off": 3201}, "dark-to-signal-off"), ({"lock": None}, "signal-to-light"),
    ({"pwm on": 200}, "vbl-to-pwm"), ({"pwm on": (330, "pwm", 4.99)}, "pwm-duty"),
    ({"ld on": -1}, "inputs-low"), ({"dark": None}, "loss-to-dark"),
])
def test_the_wrong_order_breaks_a_wait_too(changes, rule):
    assert rule in broken(capture(changes))


def test_a_missing_receiver_does_not_hide_a_missing_signal():
    def off_at(ms):
        return broken(capture({"gone": (4000, "hpd", 0), "vcc end": ms, "down": 9000}))

    assert off_at(4410 + 1500 + 210) == set()
    assert off_at(4410 + 1500 + 210.001) == {"no-signal"}


def test_the_time_without_a_signal_counts_from_the_fall_of_htpdn():
    def off_at(ms):
        return broken(capture({"gone": (4000, "hpd", 0), "back": (4910, "hpd", 1), "vcc end": ms,
                               "down": 9000}))

    assert off_at(4910 + 210) == set()
    assert off_at(4910 + 210.001) == {"no-signal"}


def test_a_shared_rail_is_the_converters_supply():
    head = [line.replace("s750dk1-k02", "s350aj1-le1") for line in HEAD if "vbl" not in line]
    assert broken(capture(head=head)) == {"blon-to-vbl-off", "pwm-off-first", "inputs-low"}


def test_a_floating_pwm_is_high_once_vbl_is():
    head = [*HEAD[:5], "option pwm floats", *HEAD[5:]]
    text = capture({"idle": (100, "pwm", 0)}, head)
    assert not broken(text)
    assert "vbl-to-pwm" in broken(text.replace("enabled=1", "enabled=0", 1))


def test_a_setting_for_a_stopped_pwm_is_no_edge():
    head = [line + " inverted" * (" pwm pwm " in line) for line in HEAD[:-len(LINES) - 3]]
    events = ["regulator_disable_complete: name=vbl", *(
        f"{kind}: pwmchip0.1: period=6250000 duty_cycle={duty} polarity=1 enabled={enabled}"
        for kind, duty, enabled in (("pwm_get", 0, 0), ("pwm_apply", 6250000, 0),
                                    ("pwm_apply", 0, 1), ("pwm_apply", 0, 0)))]

    def checked(count):
        return broken("".join([*(f"innolux-pid: {line}\n" for line in head),
                               *(f"[1.000000] {line}\n" for line in events[:count]),
                               "innolux-pid: end\n"]))

    assert checked(4) == set()
    assert checked(5) == {"vbl-to-pwm"}


def test_given_delays_replace_the_assumed_ones():
    assert broken(capture(head=[*HEAD[:2], "delays 26,600,200,10,1200", *HEAD[2:]])) == {
        "vcc-to-signal"}


def test_what_is_not_seen_is_never_passed(tool):
    head = [line for line in HEAD if "tx-enable" not in line]
    done = tool("trace", "-", data=capture({"vcc again": None, "vcc end": None}, head))
    assert done.returncode == 0
    assert "Not seen: 6 rules (the capture has no signal pin)" in done.stdout
    assert done.stdout.count("Not seen") == 2
    assert "Not seen: VCC off to VCC on (no event put it to the test)" in done.stdout


def test_a_first_event_is_only_a_level():
    found = verdicts(capture(head=[line for line in HEAD if not line.startswith("level")]))
    assert found["vcc-to-signal"] == "not seen" and found["dark-to-signal-off"] == "held"


def test_exit_codes_and_the_time_of_a_breach(tool):
    done = tool("trace", "-", data=capture(BREAKING["vcc-to-signal"]))
    assert done.returncode == 1
    assert "BROKEN at 10.024999 s: VCC on to signal: 24.999 ms" in done.stdout


@pytest.mark.parametrize("save", [
    lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    lambda text: text.replace("12V\n", "12V\0\n", 1).encode(),
    lambda text: ("root@board:~# sh record.sh\n" + text + "root@board:~# ").encode("utf-8-sig"),
    lambda text: "".join(f"[2026-12-21 10:00:00.123] {line}\n"
                         for line in text.splitlines()).encode(),
    lambda text: "".join(f"[09:00:{i:02}.123456] {line}\n"
                         for i, line in enumerate(text.splitlines())).encode(),
])
def test_captures_as_people_save_them(tool, save):
    assert (tool("trace", "-", "--json", data=save(capture())).json
            == tool("trace", "-", "--json", data=capture()).json)


@pytest.mark.parametrize("text, cause", [
    ("", "this is no capture"),
    (capture({"down": None}), "cut short"),
    (capture()[:-60], "line 41: the capture is cut short"),
    (capture().replace("capture 1", "capture 3"), "only formats 1 and 2"),
    (capture().replace("4 set 1", "4 set", 1), "line 26: this gpio_value event is cut short"),
    (capture().replace("13.200000", "3.200000"), "time runs backwards"),
    (capture().replace("pin blon", "pin blom"), "'blom' is no pin"),
    (capture().replace("period=6250000\n", "perod=1\n"), "no option of a pin"),
    (capture() + "CPU:0 [LOST 7 EVENTS]\n", "lost events"),
    (capture() * 2, "second capture"),
    (capture(dict.fromkeys(GOOD)) + "innolux-pid: end\n", "no rule could be checked"),
], ids=lambda text: text[-24:].strip().replace(" ", "-"))
def test_bad_captures_name_line_and_cause(tool, text, cause):
    done = tool("trace", "-", data=text)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


@given(st.data())
@settings(max_examples=500)
def test_a_garbled_capture_is_checked_or_refused(data):
    text = capture()
    at = data.draw(st.integers(0, len(text)))
    junk = data.draw(st.text("0123456789 =.:-\n", max_size=4))
    try:
        assert verdicts(text[:at] + junk + text[at + data.draw(st.integers(0, 30)):])
    except BadInput as error:
        assert str(error)


def test_vcd_has_each_edge_at_its_time(tool, tmp_path):
    tool("trace", "-", "--vcd", tmp_path / "a.vcd", data=capture())
    head, _, body = (tmp_path / "a.vcd").read_text().partition("$enddefinitions $end\n")
    code = head.partition(" blon $end")[0].split()[-1]
    times = [int(block.split()[0]) for block in body.split("#")[1:] if "1" + code in block.split()]
    assert [at - times[0] for at in times] == [0, 1071000, 1670000]
    assert times[0] < 10**6


def test_outputs_that_cannot_be_written(tool, tmp_path):
    path = tmp_path / "capture.txt"
    path.write_text(capture())
    for option, target in (("--vcd", path), ("--vcd", tmp_path / "no/a"), ("--plot", "a.nope")):
        assert tool("trace", path, option, target).returncode == 2
    assert path.read_text() == capture()


def test_100_mb_is_read_as_a_stream(tmp_path):
    def cost(cycles):
        path = tmp_path / "big.txt"
        events = [(10 + ms / 1000, event(*what)) for ms, *what in GOOD.values()][:-1]
        with path.open("w") as out:
            out.writelines(f"innolux-pid: {line}\n" for line in HEAD)
            for cycle in range(cycles):
                out.writelines(f" kworker/0:1H-21      [000] .....  {7 * cycle + at:.6f}: {text}\n"
                               for at, text in events)
            out.write("innolux-pid: end\n")
        # No more address space than that, let alone memory
        start = os.times().children_user
        subprocess.run(["sh", "-c", 'ulimit -v 195000; "$@"', "sh", TOOL, "trace", path, "--vcd",
                        tmp_path / "big.vcd"], check=True, capture_output=True)
        return path.stat().st_size, os.times().children_user - start

    small_size, small_time = cost(5000)
    size, seconds = cost(53000)
    assert size >= 10**8
    assert seconds / size < 3 * small_time / small_size


@pytest.mark.parametrize("version,wait_ms,code", [(1, 600, 0), (2, 1500, 1)])
def test_a_capture_is_checked_against_the_waits_of_its_format(tool, version, wait_ms, code):
    done = tool("trace", "-", "--json", data=capture().replace("capture 1", f"capture {version}"))
    rule = next(rule for rule in done.json["rules"] if rule["id"] == "signal-to-light")
    assert (rule["min"], done.returncode) == (wait_ms, code)


@pytest.mark.parametrize("said, down", [
    ("HARDWARE PROTECTION shutdown (Temperature too high)", False),
    ("Failed to start orderly shutdown: forcing the issue", False),
    ("Power down", True), ("System halted", True), ("Restarting system with command 'x'", True)])
def test_only_the_kernels_last_words_count_as_going_down(said, down):
    lines = [*(f"innolux-pid: {line}" for line in HEAD),
             f"[0.500000] {event('vcc', 1)}",
             f"[1.000000] reboot: {said}", "innolux-pid: end"]
    assert ("all-off" in broken("\n".join(lines))) == down


def test_delays_are_offered_only_from_a_board_that_keeps_the_rules(tool):
    assert "delays=25,600,200,10,1200" in tool("trace", "-", data=capture()).stdout
    assert "delays=" not in tool("trace", "-", data=capture({"signal on": 24})).stdout


def test_the_plot_marks_each_breach_at_the_time_that_the_text_gives():
    lines = [*(f"innolux-pid: {line}" for line in HEAD),
             *(f"[{100 + n}.000000] {event('vcc', 1 - n % 2)}" for n in range(16)),
             "innolux-pid: end"]
    diagram = Diagram()
    checker = Capture(listeners=[diagram]).read(enumerate(lines))
    marks = next(each for each in diagram.draw("", checker).axes[0].collections
                 if each.get_label() == "broken: VCC off to VCC on")
    assert [line[0][0] for line in marks.get_segments()] == list(range(102, 116, 2))
    assert checker.rules["vcc-off-time"].breaches[0][0] == 102 * 10**6


def test_a_report_says_where_it_comes_from(tool, tmp_path):
    (tmp_path / "a<b.txt").write_text(capture())
    tool("trace", tmp_path / "a<b.txt", "--html", tmp_path / "report.html")
    version = tool("--version").stdout.strip()
    assert re.search(rf"a&lt;b.txt on \d{{4}}-\d\d-\d\d by {version}",
                     (tmp_path / "report.html").read_text())
    assert f'PACKAGE_VERSION="{version.split()[1]}"' in (TOOL.parents[1] / "dkms.conf").read_text()
