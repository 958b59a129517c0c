# SPDX-License-Identifier: GPL-2.0-only
"""Each form gives the timing that is in it, or a refusal, and never another."""

import json
import subprocess
from dataclasses import replace

import forms
import pytest
from conftest import TOOL
from forms import FORMS
from hypothesis import given, settings
from hypothesis import strategies as st

from innolux_pid import readers
from innolux_pid.model import find_model
from innolux_pid.text import BadInput
from innolux_pid.timing import Axis, Timing

GOOD = Timing(144_000_000, Axis(1920, 64, 40, 96), Axis(1080, 10, 6, 36))
SLOW = replace(GOOD, clock_hz=132_000_000)
OTHER = Timing(74_250_000, Axis(1280, 110, 40, 220), Axis(720, 5, 5, 20))

signs = st.sampled_from("+-")
timings = st.builds(Timing, st.integers(2000, 65000).map(lambda n: n * 10_000),
                    st.builds(Axis, st.integers(320, 4000), *[st.integers(1, 1000)] * 3),
                    st.builds(Axis, st.integers(240, 3000), *[st.integers(1, 63)] * 3),
                    signs, signs)


def read(text, **options):
    data = text.encode() if isinstance(text, str) else text
    return [found.timing for found in readers.read(data, find_model("s370"), **options).to_check]


def as_form_has_it(form, timing):
    if form in forms.IN_PICOSECONDS:
        timing = replace(timing, clock_hz=10**9 // forms.picoseconds(timing) * 1000)
    return replace(timing, hsync="", vsync="") if form in forms.WITHOUT_POLARITY else timing


@pytest.mark.parametrize("form", FORMS)
@given(timings, st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
       st.sampled_from(["\n", "\r\n", "\r"]))
@settings(max_examples=8)
def test_any_timing_reads_back_however_saved(form, timing, encoding, end):
    text = FORMS[form](timing).replace("\n", end)
    assert read(text.encode(encoding)) == [as_form_has_it(form, timing)]


@pytest.mark.parametrize("form", FORMS)
def test_a_cut_gives_the_numbers_or_a_refusal(form):
    """Where nothing marks the end, a cut may take digits off the last number unseen."""
    text, wanted = FORMS[form](GOOD), as_form_has_it(form, GOOD)
    for length in range(0, len(text), 11 if "{" in text else 1):
        if form == "dpi overlay" and text[length - 1:length + 1].isdigit():
            continue
        try:
            found = read(text[:length])
        except BadInput:
            continue
        assert [(t.clock_hz, t.h, t.v) for t in found] == [(wanted.clock_hz, wanted.h, wanted.v)]


@pytest.mark.parametrize("form", FORMS)
@given(st.data())
@settings(max_examples=15)
def test_damage_gives_the_numbers_or_a_refusal(form, data):
    text, wanted = FORMS[form](GOOD), as_form_has_it(form, GOOD)
    at = data.draw(st.integers(0, len(text) - 1))
    try:
        found = read(text[:at] + data.draw(st.sampled_from("?\ufffd\x7f\u0663")) + text[at + 1:])
    except BadInput as error:
        assert str(error)
    else:
        assert [(t.clock_hz, t.h, t.v) for t in found] == [(wanted.clock_hz, wanted.h, wanted.v)]


@given(timings, st.integers(8, 127))
@settings(max_examples=10)
def test_an_edid_reads_as_edid_decode_reads_it(timing, at):
    blob = forms.edid(timing)
    said = subprocess.run(["edid-decode"], input=blob, capture_output=True).stdout.decode()
    assert read(blob) == read(said) == read(said.partition("Block 0")[2]) == [timing]
    for damaged in (blob[:at], blob[:at] + bytes([blob[at] ^ 1]) + blob[at + 1:]):
        with pytest.raises(BadInput, match="checksum"):
            read(damaged)


@pytest.mark.parametrize("text", [
    f"crtc[1]: a\n mode: {forms.drm(OTHER)}\ncrtc[2]: b\n mode: {forms.drm(GOOD)}\n"
    "connector[3]: HDMI-A-1\n crtc=a\nconnector[4]: LVDS-1\n crtc=b\n",
    f"crtc[1]: a\n enable=0\n mode: {forms.drm(SLOW)}\ncrtc[2]: b\n mode: {forms.drm(GOOD)}\n",
    "Encoders:\n5\t1\tTMDS\t0x1\t0x1\n6\t2\tLVDS\t0x2\t0x2\nConnectors:\n"
    f"7\t5\tconnected\tHDMI-A-1\t0x0\t1\t5\n{forms.modetest(OTHER)}{FORMS['edid dump'](OTHER)}"
    f"8\t6\tconnected\tLVDS-1\t0x0\t1\t6\nCRTCs:\n1\t9\t(0,0)\t(1280x720)\n{forms.modetest(OTHER)}"
    f"2\t9\t(0,0)\t(1920x1080)\n{forms.modetest(GOOD)}3\t0\t(0,0)\t(0x0)\n"
    "  #0  nan 0 0 0 0 0 0 0 0 0 flags: ; type: \n",
    f"HDMI-1 connected 1280x720+0+0\n{forms.xrandr(OTHER)}LVDS-1 connected\n{forms.xrandr(GOOD)}",
    f"Connector 0 (4) DPI-1 (connected)\n{forms.kmsprint(GOOD)}"
    f"Connector 1 (5) HDMI-A-1 (connected)\n{forms.kmsprint(OTHER)}",
    f"[drm] [CONNECTOR:3:DP-1] probed modes :\n[drm] Modeline {forms.drm(OTHER)}\nusb 1-1: new\n"
    f"[drm] Rejected mode: {forms.drm(SLOW)} (PANEL)\n[drm] Modeline {forms.drm(GOOD)}\n",
    f"[output]\nname=HDMI-A-1\nmode={forms.bare(OTHER)}\n{FORMS['weston'](GOOD)}",
    f"output HDMI-A-1 {{\n modeline {forms.bare(OTHER)}\n}}\n{FORMS['sway'](GOOD)}",
    f"xrandr --newmode a {forms.bare(OTHER)}; xrandr --addmode HDMI-1 a\n"
    f"# xrandr --newmode b {forms.bare(SLOW)}\n"
    f"xrandr --newmode b {forms.bare(GOOD)}\nxrandr --addmode LVDS-1 b\n",
    json.dumps({"card0": {
        "connectors": [{"id": 1, "type": 11, "encoder_id": 3, "modes": [forms.mode_json(OTHER)]},
                       {"id": 2, "type": 7, "encoder_id": 4}],
        "encoders": [{"id": 3, "crtc_id": 5}, {"id": 4, "crtc_id": 6}],
        "crtcs": [{"id": 5, "mode": forms.mode_json(OTHER)},
                  {"id": 6, "mode": forms.mode_json(GOOD)}]}}),
    f"#if 0\n{FORMS['drm_display_mode'](SLOW)}#endif\n/* {forms.bare(SLOW)} */\n"
    + FORMS["drm_display_mode"](GOOD),
    f"[none]\n{FORMS['config.txt'](SLOW)}[all]\n{FORMS['dpi overlay'](GOOD)}",
    f"video=HDMI-A-1:1280x720M\n{FORMS['sway'](GOOD)}no modeline given, taking the default\n",
], ids=range(13))
def test_what_is_not_in_force_on_the_panel_is_passed_over(text):
    assert read(text) == [GOOD]


def test_the_output_can_be_named_and_may_have_no_mode():
    text = f"LVDS-1 connected\nHDMI-1 connected\n{forms.xrandr(GOOD)}"
    assert read(text, output="hdmi") == [GOOD]
    with pytest.raises(BadInput, match="no timing for LVDS-1"):
        read(text)
    with pytest.raises(BadInput, match="names HDMI-1, LVDS-1"):
        read(text, output="DSI")


@pytest.mark.parametrize("line, why", [
    ("mymode: 132000 1920,1984,2024,2120,1080,1090,1096,1132", "looks like a timing"),
    ("lvds: hactive=1920 htotal=2120", "looks like a timing"),
    ("MODE='132 1920 1984 2024 2120 1080 1090 1096 1132'", "looks like a timing"),
    ("lcd_dclk_freq = 132", "Allwinner's"), ("hdmi_cvt=1920 1080 60", "CVT"),
    ("video=LVDS-1:1920x1080@55", "GTF"), ("video=1920x1080M@60i", "interlace"),
    ("xrandr --newmode $MODE", "cut short"), ('mode "a"', "cut short"),
])
def test_what_is_not_understood_is_named_beside_a_legal_timing(tool, line, why):
    done = tool("check", "s370", "-", data=f"{forms.bare(GOOD)}\n\n{line}\n")
    assert (done.returncode, done.stdout) == (2, "")
    assert "line 3" in done.stderr and why in done.stderr


@pytest.mark.parametrize("option, modeline", [
    ("1920x1080M@60", "173  1920 2048 2248 2576  1080 1083 1088 1120 -hsync +vsync"),
    ("1920x1080MR-24@60e", "138.5  1920 1968 2000 2080  1080 1083 1088 1111 +hsync -vsync"),
    ("1920x540@50,rotate=90", "148.5  1920 2448 2492 2640  540 1084 1089 1125 +hsync +vsync"),
])
def test_video_gives_what_the_kernel_would_use(option, modeline):
    assert read(f"quiet video=LVDS-1:{option} ro")[0].modeline().endswith(modeline)


def test_each_verdict_names_its_place(tool):
    done = tool("--json", "check", "s370", "-", data=FORMS["sway"](GOOD) + forms.kmsprint(SLOW))
    assert [(each["source"], each["legal"]) for each in done.json["timings"]] == [
        ("line 1, LVDS-1", True), ("line 2", False)]
    assert done.json["timings"][1]["hint"] is None
    assert round(done.json["timings"][1]["nearest"]["refresh_hz"]) == 60


@pytest.mark.parametrize("clock_hz, hint", [(144_000, "kHz"), (504_000_000, "bit clock"),
                                            (1_008_000_000, "bit clock")])
def test_a_clock_in_another_unit_gets_a_hint(tool, clock_hz, hint):
    said = tool("--json", "check", "s370", replace(GOOD, clock_hz=clock_hz).node())
    verdict = said.json["timings"][0]
    assert said.returncode == 1 and hint in verdict["hint"]
    assert verdict["nearest"]["modeline"] == GOOD.modeline()


def test_a_modeline_in_khz_is_illegal(tool):
    done = tool("check", "s370", f"Modeline a 144000 {forms.edges(GOOD)}")
    assert done.returncode == 1 and "is in kHz" in done.stdout


@pytest.mark.parametrize("model, clock, hz", [("s370", "140M", 60), ("s370", "160M", 60),
                                              ("s370", "135M", 58), ("v500", "290M", 30)])
def test_fit_aims_at_the_nominal_rate(tool, model, clock, hz):
    assert round(tool("--json", "fit", model, "--clock", clock).json["timing"]["refresh_hz"]) == hz


def test_a_name_that_the_terminal_lacks_is_escaped(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    text = FORMS["weston"](GOOD).replace("LVDS", "LVDS\xeb")
    done = subprocess.run([TOOL, "check", "s370", "-"], input=text.encode(), capture_output=True)
    assert done.returncode == 0 and b"LVDS\\xeb-1" in done.stdout


def test_endless_input_is_refused_at_once(tool):
    assert "larger than 16 MiB" in tool("check", "s370", "/dev/zero").stderr
    assert "longer than 4096" in tool("trace", "/dev/zero").stderr


@pytest.mark.parametrize("name", ["1920x1080@60", "1920x540", "1080p60"])
def test_the_name_of_a_mode_is_not_taken_for_a_file(tool, name):
    assert "only a size and a rate" in tool("check", "s370", name).stderr
