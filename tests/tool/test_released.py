# SPDX-License-Identifier: GPL-2.0-only
"""What each release offered is still there. Fields may be added, and none may go."""

import json
import subprocess
from pathlib import Path

import pytest

RELEASED = Path(__file__).resolve().parents[1] / "released"
CALLS = [json.loads(line) for line in (RELEASED / "tool.jsonl").read_text().splitlines()]
SECOND_CALLS = [json.loads(line)
                for line in (RELEASED / "c4f1541/tool.jsonl").read_text().splitlines()]
TARGETS = ("modules modules_install clean help demo test lint bench soak run check-release deb "
           "patches test-all kunit").split()
FHD = "148.5  1920 2008 2052 2200  1080 1084 1089 1125"
UHD = "594  3840 4016 4104 4400  2160 2168 2178 2250"
# Results of the first release that were wrong: the rule or model, its field, and the correction
CORRECTED = {("no-signal", "max"): lambda then: 210,
             ("S750DK1-K02", "waits"): lambda then: then | {"signal_to_light": 1500}}
# Timings that were proposed at about 49 Hz, and now are at the nominal rate
REAIMED = {"fit s370 --clock 140MHz": lambda out: out,
           "check s370 136.125": lambda out: out["timings"][0]}


def assert_kept(then, now, corrections, where="the output"):
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{where} has lost {key}"
            if correct := corrections.get((then.get("id", then.get("name")), key)):
                value = correct(value)
            assert_kept(value, now[key], corrections, f"{where}.{key}")
    elif isinstance(then, list) and then and isinstance(then[0], dict):
        name = next((key for key in ("id", "name") if key in then[0]), None)
        for at, entry in enumerate(then):
            same = [each for each in now if each[name] == entry[name]] if name else now[at:]
            assert same, f"{where} has lost {entry}"
            assert_kept(entry, same[0], corrections, f"{where}[{at}]")
    elif then != "*":
        assert now == then, where


def call_id(call):
    return "_".join(call["words"]).replace("$RELEASED/", "")[:40]


@pytest.fixture
def repeat(tool, monkeypatch, tmp_path):
    """Run a recorded call again, and check its exit code."""
    def run(call):
        done = tool("--json", *(word.replace("$RELEASED", str(RELEASED)) for word in call["words"]))
        assert done.returncode == call["exit"]
        return done
    monkeypatch.chdir(tmp_path)
    return run


@pytest.mark.parametrize("call", CALLS, ids=call_id)
def test_the_tool_answers_as_the_first_release_did(repeat, call):
    done = repeat(call)
    for start, part in REAIMED.items():
        if " ".join(call["words"]).startswith(start):
            then, now = part(call["json"]), part(done.json)
            key = "nearest" if "nearest" in then else "timing"
            assert then[key].keys() <= now[key].keys() and 57 < now[key]["refresh_hz"] < 61
            changed = (key, "hint") if key == "nearest" else (key, "table", "limits")
            then |= dict.fromkeys(changed, "*")
    assert_kept(call["json"], done.json, CORRECTED)


@pytest.mark.parametrize("call", SECOND_CALLS, ids=call_id)
def test_the_tool_answers_as_the_second_release_did(repeat, call):
    # The S370 now gets 540 lines by default, and the changelog gives this option.
    if call["words"][:2] == ["fit", "s370"]:
        call = call | {"words": [*call["words"], "--lines", "1080"]}
    assert_kept(call["json"], repeat(call).json, {})


@pytest.mark.parametrize("name", ["v500-commands.cmds", "s750-commands.cmds"])
def test_a_stored_command_file_is_rebuilt_byte_for_byte(tool, name, tmp_path):
    stored = RELEASED / "c4f1541" / name
    script = tool("commands", stored).stdout
    assert tool("commands", "-", "-o", tmp_path / name, data=script).returncode == 0
    assert (tmp_path / name).read_bytes() == stored.read_bytes()


@pytest.mark.parametrize("name,timing", [
    ("s370-amlogic.dtso", FHD), ("s370-rk628.dtso", FHD), ("s370-simple-panel.dtso", FHD),
    ("s750-amlogic.dtso", UHD), ("s750-rk628.dtso", UHD),
    ("v500-edid.bin", "297  3840 4016 4104 4400  2160 2190 2200 2250")])
def test_a_stored_export_is_read_with_its_timing(tool, name, timing):
    done = tool("check", name[:4], RELEASED / "5a86e0b" / name)
    # Each of that release's overlays had a fault that stops it on some real board.
    assert done.returncode == name.endswith(".dtso") and timing in done.stdout.splitlines()[0]


@pytest.mark.parametrize("target", TARGETS)
def test_the_make_target_is_there(target):
    rules = subprocess.run(["make", "-pq", "help"], cwd=RELEASED.parents[1], text=True,
                           capture_output=True).stdout
    entry = rules.partition(f"\n{target}:")[2].partition("\n\n")[0]
    assert "\n\t" in entry


@pytest.mark.parametrize("target,variable", [
    ("demo", "PANEL"), ("test", "ONLY"), ("test", "KERNEL"), ("run", "BOARD"), ("run", "SCRIPT"),
    ("run", "KERNEL"), ("soak", "SEED"), ("check-release", "ONLY"), ("patches", "LINUX"),
    ("patches", "PATCH_DIR"), ("kernel-tree", "KDIR"), ("kernel-tree", "KERNEL_SRC"),
    ("demo", "VIA"), ("demo", "PWM"), ("demo", "LINUX"), ("test", "LINUX"), ("kunit", "KERNEL"),
    ("test-all", "SKIP")])
def test_the_make_variable_reaches_its_command(target, variable):
    said = subprocess.run(["make", "-n", target, f"{variable}=the-value"], text=True,
                          cwd=RELEASED.parents[1], capture_output=True).stdout
    assert "the-value" in said
