# SPDX-License-Identifier: GPL-2.0-only
"""What the manual of the last release showed still works, and what users stored still opens."""

import json
import subprocess
from pathlib import Path

import pytest

RELEASED = Path(__file__).resolve().parents[1] / "released"
CALLS = [json.loads(line) for line in (RELEASED / "928ef7c/tool.jsonl").read_text().splitlines()]
TARGETS = ("modules modules_install clean help demo test lint bench soak run check-release deb "
           "patches test-all kunit").split()
FHD = "148.5  1920 2008 2052 2200  1080 1084 1089 1125"
UHD = "594  3840 4016 4104 4400  2160 2168 2178 2250"


def assert_kept(then, now, where="the output"):
    """A later release may add fields and entries. "*" stands for any value."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{where} has lost {key}"
            assert_kept(value, now[key], f"{where}.{key}")
    elif isinstance(then, list) and then and isinstance(then[0], dict):
        name = next((key for key in ("id", "name") if key in then[0]), None)
        for at, entry in enumerate(then):
            same = [each for each in now if each[name] == entry[name]] if name else now[at:]
            assert same, f"{where} has lost {entry}"
            assert_kept(entry, same[0], f"{where}[{at}]")
    elif then != "*":
        assert now == then, where


def call_id(call):
    return "_".join(call["words"]).replace("$RELEASED/", "")[:40]


@pytest.mark.parametrize("call", CALLS, ids=call_id)
def test_the_tool_answers_as_the_last_release_did(tool, monkeypatch, tmp_path, call):
    """The calls and the answers have had the changelog's upgrade steps applied to them."""
    monkeypatch.chdir(tmp_path)
    done = tool("--json", *(word.replace("$RELEASED", str(RELEASED)) for word in call["words"]))
    assert done.returncode == call["exit"]
    assert_kept(call["json"], json.loads(done.stdout.replace(str(RELEASED), "$RELEASED")))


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


@pytest.mark.parametrize("name", ["s350-amlogic.dtso", "s370-simple-panel.dtso", "s850-rk628.dtso"])
def test_an_export_of_the_last_release_is_still_legal(tool, name):
    assert tool("check", name[:4], RELEASED / "928ef7c" / name).returncode == 0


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
