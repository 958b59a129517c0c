# SPDX-License-Identifier: GPL-2.0-only
"""Encodings, dumps, blobs and coarse samples, and what reaches the terminal"""

import random
import subprocess
from pathlib import Path

import pytest

from innolux_pid import readers, text
from innolux_pid.exporters import edid
from innolux_pid.model import find_model
from innolux_pid.readers import fdt

S370 = find_model("s370")
EDID = edid.edid(S370, edid.storable([S370.tables[0].offer]))
BLOB = (Path(__file__).resolve().parents[1] / "released/9c7f1f9/s370.fdt").read_bytes()


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_each_encoding_gives_the_same_numbered_lines(encoding, mark):
    data = (mark + "first\r\n" * 20_000 + "\rlast").encode(encoding)
    assert list(text.lines_of(data)) == [*((at, "first") for at in range(1, 20_001)),
                                         (20_002, "last")]


def test_a_file_of_zeros_is_no_text():
    with pytest.raises(text.BadInput, match="is this a text file"):
        list(text.lines_of(bytes(10**6)))


def test_a_damaged_blob_is_read_or_refused():
    rng, refused = random.Random(1), 0
    for _ in range(300):
        blob = bytearray(BLOB)
        blob[rng.choice((rng.randrange(4, 60), rng.randrange(len(blob))))] = rng.choice((0, 2, 255))
        try:
            fdt.parse(bytes(blob[:rng.choice((None, None, None, rng.randrange(len(blob))))]))
        except text.BadInput:
            refused += 1
    assert 75 < refused < 300


def dumped(command):
    return subprocess.run(command.split(), input=EDID, capture_output=True, check=True).stdout


@pytest.mark.parametrize("command", ["od -tx1", "od -Ax -tx1z", "od -Ad -tx1", "od -v -An -tx1"])
def test_an_edid_from_od_is_read(command):
    assert (b"\n*\n" in dumped(command)) == ("-v" not in command)
    assert [found.timing for found in readers.read(dumped(command), S370).to_check] == [
        found.timing for found in readers.read(EDID, S370).to_check]


@pytest.mark.parametrize("command, cause", [
    ("od -An -tx1", "rows that repeat.* -v"), ("od", "in words or in octal"),
    ("od -x", "in words"), ("od -b", "in octal"), ("od -tx4", "in words")])
def test_a_dump_that_cannot_be_read_is_refused_with_its_cause(command, cause):
    with pytest.raises(text.BadInput, match=cause):
        readers.read(dumped(command), S370)


@pytest.mark.parametrize("control", ["\x1b]0;title\x07", "\x9b2J", "\x1bc", "\b\b"])
def test_no_control_character_reaches_the_terminal(tool, control):
    tree = ('/dts-v1/; / { panel { compatible = "innolux,s370aj1-le1"; data-mapping = [%s 00]; '
            "}; };" % f"a{control}".encode().hex())
    for done in (tool("check", "-", data=tree),
                 tool("trace", "-", "--model", "s370", data=f"Time [s],a{control}b\n0,1\n")):
        said = done.stdout + done.stderr
        assert "a\\x" in said and said.replace("\n", "").isprintable()


def rows(step_ms, head=""):
    """VCC at 120 ms, the signal 12 ms later, and light at 2 s"""
    times = (round(row * step_ms, 3) for row in range(round(2400 / step_ms)))
    return head + "Time (s),VCC,signal,BLON\n" + "".join(
        f"{ms / 1000:g},{ms >= 120:d},{ms >= 132:d},{ms >= 2000:d}\n" for ms in times)


@pytest.mark.parametrize("data", [
    rows(40), rows(1.5), rows(100 / 3), rows(40, "Sample rate: 1 MHz\n"),
    "$timescale 1 us $end $var wire 1 a VCC $end $var wire 1 b signal $end $enddefinitions $end\n"
    "#0 0a 0b #40000 #80000 #120000 1a #160000 1b #200000\n"], ids=range(5))
def test_rows_that_are_far_apart_are_refused_though_no_rate_says_so(tool, data):
    done = tool("trace", "-", "--model", "s370", data=data)
    assert done.returncode == 2 and "apart are too coarse" in done.stderr


@pytest.mark.parametrize("data", [rows(1), rows(40).replace("\n0.16,", "\n0.132,1,1,0\n0.16,")],
                         ids=["a row each ms", "a row at each edge too"])
def test_rows_that_show_the_edge_give_a_verdict(tool, data):
    done = tool("trace", "-", "--model", "s370", data=data)
    assert done.returncode == 1 and "VCC on to signal: 12 ms" in done.stdout
