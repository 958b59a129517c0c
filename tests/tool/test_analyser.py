# SPDX-License-Identifier: GPL-2.0-only
"""The files of logic analysers. sigrok-cli writes its own."""

import subprocess

import pytest
from test_trace import capture

from innolux_pid.model import find_model
from innolux_pid.text import lines_of
from innolux_pid.trace import samples
from innolux_pid.trace.analyser import Analysis
from innolux_pid.trace.mapping import Mapping

RATE = 100_000
# In ms, for each channel: when it is high. LOCKN is low in between.
CYCLE = {"VCC": [(100, 2500), (4000, 4900)], "signal": [(130, 2480), (4040, 4880)],
         "VBL": [(200, 2600)], "E_PWM": [(330, 2550)], "BL_ON": [(850, 2200)],
         "LOCKN": [(0, 150), (2480, 5000)], "D6": []}


def raw(cycle, duty, hz):
    data = bytearray(5 * RATE)
    for bit, (name, spans) in enumerate(cycle.items()):
        for start, end in spans:
            for at in range(start * RATE // 1000, end * RATE // 1000):
                if name != "E_PWM" or (at - start * RATE // 1000) * hz / RATE % 1 < duty:
                    data[at] |= 1 << bit
    return data


@pytest.fixture
def sigrok(tmp_path):
    def write(form, cycle=CYCLE, duty=0.05, hz=169.99, rate=RATE):
        (tmp_path / "raw").write_bytes(raw(cycle, duty, hz))
        names = ",".join(f"{bit}={name}" for bit, name in enumerate(cycle))
        return subprocess.run(["sigrok-cli", "-I", f"binary:numchannels=7:samplerate={rate}", "-i",
                               tmp_path / "raw", "-C", names, "-O", form], check=True,
                              capture_output=True).stdout
    return write


def checked(tool, data, *words):
    done = tool("--json", "trace", "-", "--model", "s850", *words, data=data)
    return done.json, {rule["id"] for rule in done.json.get("rules", ()) if rule["broken"]}


@pytest.mark.parametrize("form", ["vcd", "csv", "csv:time=true:label=channel"])
def test_a_vendors_board_gives_its_waits(tool, sigrok, form):
    said, broken = checked(tool, sigrok(form))
    assert not broken and said["delays"] == "30,700,280,20,1500"
    assert {"pwm-duty", "pwm-frequency", "pwm-still", "vbl-to-pwm", "blon-to-pwm-off"} < {
        rule["id"] for rule in said["rules"] if rule["held"]}
    assert said["notes"] == ["Channels that are no pin: D6."]


@pytest.mark.parametrize("options, rules", [
    ({"duty": 0.04}, {"pwm-duty"}), ({"duty": 1}, set()), ({"hz": 1000, "duty": 0.5},
                                                           {"pwm-frequency"}),
    ({"cycle": CYCLE | {"E_PWM": [(560, 2550)]}}, {"pwm-to-blon"}),
    ({"cycle": CYCLE | {"E_PWM": [(330, 2490)]}}, {"blon-to-pwm-off"}),
    ({"cycle": CYCLE | {"LOCKN": [(0, 300), (2480, 5000)]}}, {"signal-to-light"})])
def test_real_edges_break_rules(tool, sigrok, options, rules):
    assert checked(tool, sigrok("vcd", **options))[1] == rules


@pytest.mark.parametrize("text", [
    "Time [s],Channel 0,Channel 1,blon\n-0.1,0,1,0\n0,1,1,0\n0.03,1,0,0\n0.3,1,0,1\n,,,\n",
    "Time [s],Channel 0,Channel 1,blon\n0,0.0,1.0,0.0\n0.1,1.0,1.0,0.0\n0.13,1.0,0.0,0.0\n"
    "0.4,1.0,0.0,1.0\n",
    "Time[s]; Channel 0; Channel 1; blon\r\n0; 0; 1; 0\r\n0,1; 1; 1; 0\r\n0,13; 1; 0; 0\r\n"
    "0,4; 1; 0; 1\r\n",
    "; Channels (3/8): Channel 0, Channel 1, blon\n; Samplerate: 24 MHz\nTime,logic,logic,logic\n"
    f"41,0,1,0\n{41 * 2400001},1,1,0\n{41 * 3120001},1,0,0\n{41 * 9600001},1,0,1\n"])
def test_channels_are_named_by_a_flag(tool, text):
    said, broken = checked(tool, text, "--channel", "vcc=Channel 0",
                           "--channel", "signal=~channel1")
    assert broken == {"signal-to-light"} and said["delays"].startswith("30,270,")


def test_our_own_vcd_reads_back(tool, tmp_path):
    tool("trace", "-", "--vcd", tmp_path / "a.vcd", data=capture())
    said, broken = checked(tool, (tmp_path / "a.vcd").read_text())
    assert not broken and said["delays"] == "25,600,200,10,1200"


@pytest.mark.parametrize("text, why", [
    ("Time [s],D0,D1\n0,0,0\n", "--channel PIN=NAME"),
    ("Time [s],vcc,VDD\n0,0,0\n", "cannot be told apart"),
    ("Time [s],vcc\n0,0.02\n", "export digital"),
    ("Time [s],vcc\n0,0\n2,1\n1,0\n", "line 4: time runs backwards"),
    ("Time [s],vcc,blon\n0,0,0\n1,1\n", "line 3: 2 columns"),
    ("Time [s],signal\n" + "".join(f"{n}e-6,{n % 2}\n" for n in range(3000)), "like a clock"),
    ("$timescale 10 ms $end $var wire 1 ! vcc $end $enddefinitions $end", "too coarse"),
    ("$timescale 1 ms $end $var wire 1 ! vcc $end", "cut short"),
    ("$timescale 1 ms $end $var wire 1 ! vcc $end $enddefinitions $end\n#0 1?", "line 2"),
], ids=range(9))
def test_bad_files_name_the_cause(tool, text, why):
    assert why in checked(tool, text)[0]["error"]


def csv_of(changes, names, head=""):
    """`changes` has a time in seconds, a channel and its level."""
    levels, rows = dict.fromkeys(names, 0), [head + "Time [s]," + ",".join(names)]
    for at, name, level in sorted([(0, names[0], 0), *changes], key=lambda each: each[0]):
        levels[name] = level
        row = f"{at:.9f}," + ",".join(map(str, levels.values()))
        rows[len(rows) - rows[-1].startswith(f"{at:.9f},"):] = [row]
    return "\n".join(rows) + "\n"


def started(hz, duty, rate, head=""):
    pulses = [(int((0.36 + (n + part) / hz) * rate) / rate, "E_PWM", int(not part))
              for n in range(int(hz)) for part in (0, duty)]
    return csv_of([(0.1, "VBL", 1), (1, "BLON", 1), *pulses], ["VBL", "E_PWM", "BLON"], head)


@pytest.mark.parametrize("head", ["", "; Sample rate: {} Hz\n", "; Sampling rate = {} S/s\n"])
@pytest.mark.parametrize("rate", [50_000, 100_000, 125_000, 24_000_000])
@pytest.mark.parametrize("hz, duty, rules", [
    (163.1, 1 / 3, set()), (169.99, 0.05, set()), (150.01, 0.4, set()),
    (172, 0.5, {"pwm-frequency"}), (160, 0.04, {"pwm-duty"})])
def test_a_pwm_is_judged_however_the_rate_is_given(head, rate, hz, duty, rules):
    lines = lines_of(started(hz, duty, rate, head.format(rate)).encode())
    found = Analysis(find_model("s850"), samples.read_csv(lines), [], [], Mapping()).read().rules
    assert {name for name, rule in found.items() if rule.broken} == rules
    assert found["pwm-still"].held


def cycle_with(name, light_at=2.0, dark_at=2.5):
    return csv_of([(0, name, 1), (0.1, "VCC", 1), (light_at, name, 0), (dark_at, name, 1),
                   (3, "VCC", 0)], ["VCC", name])


@pytest.mark.parametrize("name, words", [
    *((name, []) for name in ("~BLON", "/BLON", "#BLON", "BLON#", "!BL_ON", "blon*")),
    ("~D1", ["--channel", "BLON=D1"]), ("~D1", ["--channel", "BL_ON=~D1"]),
    ("D1", ["--channel", "blon=/d1"])])
def test_a_name_may_say_that_it_is_on_while_low(tool, name, words):
    said, broken = checked(tool, cycle_with(name), *words)
    assert not broken and said["first_light_ms"] == [1900]


@pytest.mark.parametrize("times, rules", [
    ({"light_at": 0.725, "dark_at": 2.79}, set()), ({"light_at": 0.724}, {"vcc-to-light"}),
    ({"dark_at": 2.791}, {"dark-to-vcc-off"})])
def test_waits_add_up_across_a_signal_that_is_not_probed(tool, times, rules):
    assert checked(tool, cycle_with("~BLON", **times))[1] == rules


@pytest.mark.parametrize("pin", ["LOCKN", "HTPDN"])
@pytest.mark.parametrize("answers", [False, True])
def test_a_link_that_never_locks_is_no_pass(tool, pin, answers):
    # Its pull-up has no power at first.
    changes = [(0.1, pin, 1), (0.1, "VCC", 1), (2, "VCC", 0), (4, "VCC", 1), (5, "VCC", 0),
               *[(4.2, pin, 0)] * answers]
    done = tool("trace", "-", "--model", "s750", data=csv_of(changes, [pin, "VCC"]))
    assert (done.returncode, f"{pin} stayed high" in done.stdout) == (2 * (not answers),
                                                                      not answers)


@pytest.mark.parametrize("data, why", [
    ("X,CH1,Start,Increment,\nSequence,Volt,-1.0e-01,1.0e-03\n0,4.00e-02,\n", "oscilloscope"),
    ("x-axis,1,2\nsecond,Volt,Volt\n-1.0E-03,+12.1E+00,-20.0E-03\n", "oscilloscope"),
    ("Model;X\nTIME;CH1\n0,001;3,28\n", "oscilloscope"),
    (b"PK\x03\x04\x14\x00", "export it as VCD"), (b"\x1f\x8b\x08\x00", "unpack it")])
def test_another_kind_of_file_is_called_by_its_name(tool, data, why):
    assert why in checked(tool, data)[0]["error"]


@pytest.mark.parametrize("picture_s, later, exit_code", [
    (3, "", 2), (0.7, "", 0), (3, "9,1,0,0\n9.03,1,1,0\n9.7,1,1,1\n", 0)])
def test_a_backlight_that_never_comes_on_does_not_pass(tool, picture_s, later, exit_code):
    data = (f"Time,VCC,signal,BLON\n0,0,0,0\n2,1,0,0\n2.03,1,1,0\n{2.03 + picture_s:.2f},1,0,0\n"
            f"{2.05 + picture_s:.2f},0,0,0\n{later}")
    done = tool("trace", "-", "--model", "s370", data=data)
    assert done.returncode == exit_code and " 0 broken" in done.stdout
    assert ("The backlight never came on" in done.stdout) == (exit_code == 2)
