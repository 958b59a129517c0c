# SPDX-License-Identifier: GPL-2.0-only
"""modes, check and fit"""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from innolux_pid import readers
from innolux_pid.fit import best_fit, nearest_clock, nearest_timing
from innolux_pid.model import all_models, find_model
from innolux_pid.text import BadInput, parse_clock
from innolux_pid.timing import Axis, Timing
from innolux_pid.validation import validate

CTA = Timing(148500000, Axis(1920, 88, 44, 148), Axis(1080, 4, 5, 36))
EDGES = "1920 2008 2052 2200 1080 1084 1089 1125"
FORMS = {
    "cvt": "# 1920x1080 59.96 Hz (CVT 2.07M9) hsync: 67.16 kHz; pclk: 148.50 MHz\n"
           f'Modeline "1920x1080_60.00"  148.50  {EDGES} +hsync +vsync\n',
    "newmode": f"xrandr --newmode mine 148,5 {EDGES} +HSync +VSync\n",
    "bare": f"148.5 {EDGES} +hsync +vsync\n",
    "xrandr": "  1920x1080 (0x48) 148.500MHz +HSync +VSync *current +preferred\n"
              "        h: width  1920 start 2008 end 2052 total 2200 skew    0 clock  67.50KHz\n"
              "        v: height 1080 start 1084 end 1089 total 1125           clock  60.00Hz\n",
    "modetest": f"  #0 1920x1080 60.00 {EDGES} 148500 flags: phsync, pvsync; type: driver\n",
    "debugfs": f'\tmode: "": 0 0 0 0 0 0 0 0 0 0 0x0 0x0\n'
               f'\tmode: "1920x1080": 60 148500 {EDGES} 0x48 0x5\n',
    "drm log": f'[drm:dump] Modeline "1920x1080": 60 148500 {EDGES} 0x48 0x5\n',
    "node": "&panel {\n\tpanel-timing { // hactive = <1>;\n"
            "\t\tclock-frequency = <120000000 148500000 160000000>; /* a; b } */\n"
            "\t\thactive = <0x780>; vactive = <1080>; hfront-porch = <88>; hsync-len = <44>;\n"
            "\t\thback-porch = <148>; vfront-porch = <4>; vsync-len = <5>; vback-porch = <36>;\n"
            "\t\thsync-active = <1>; vsync-active = <1>;\n\t};\n};\n",
}
SAVED = {
    "plain": str.encode,
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "prompt": lambda text: f"\x1b[32mme@b\u00f6x\x1b[0m:~$ cat it\n{text}me@box:~$ ".encode(),
    "stamps": lambda text: "".join(f"[   12.345678] {line}\n"
                                   for line in text.splitlines()).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
}


def parse(text):
    return [found.timing for found in readers.read(text.encode(), find_model("s370")).to_check]


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_the_same_however_saved(tool, form):
    for name, save in SAVED.items():
        done = tool("check", "s370", "-", "--json", data=save(FORMS[form]))
        assert done.returncode == 0, name
        assert [each["timing"] for each in done.json["timings"]] == [CTA.as_json()], name


@pytest.mark.parametrize("form", FORMS)
def test_a_cut_never_gives_other_numbers(form):
    text = FORMS[form]
    for length in range(len(text)):
        try:
            timings = parse(text[:length])
        except BadInput:
            continue
        assert [(t.clock_hz, t.h, t.v) for t in timings] == [(CTA.clock_hz, CTA.h, CTA.v)]


@pytest.mark.parametrize("text, cause", [
    ("\nModeline x 148.5 1920 2008 2052 2200 1080 1084\n", "line 2: this modeline is cut short"),
    ("148.5 1920 88 44 148 1080 4 5 36", "line 1: the horizontal numbers"),
    (f"148.5 {EDGES} +hsync -hsync", "both positive and negative"),
    (f"148.5 {EDGES} +hsy", "no flag"),
    (FORMS["node"].replace("vsync-len", "vsync"), "lacks vsync-len"),
    (FORMS["node"].replace("<88>", "<FRONT>"), "line 4: dtc says"),
    (FORMS["node"].replace("<88>;", "<88>; hfront-porch = <90>;"), "Duplicate property"),
    ("hello", "found no timing"),
    ("x" * 5000, "line 1: longer than 4096"),
])
def test_bad_timings_name_line_and_cause(tool, text, cause):
    done = tool("check", "s370", "-", data=text)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


@given(st.sampled_from(list(FORMS.values())), st.data())
@settings(max_examples=500)
def test_garbled_text_is_read_or_refused(text, data):
    at = data.draw(st.integers(0, len(text)))
    junk = data.draw(st.text('0123456789 .,<>{};"x-\n\u0663', max_size=6))
    try:
        timings = parse(text[:at] + junk + text[at + data.draw(st.integers(0, 4)):])
    except BadInput as error:
        assert str(error)
    else:
        assert all(validate(find_model("s370"), timing).limits for timing in timings)


@pytest.mark.parametrize("text", ["148.5M", "148500kHz", "148,5 MHz", "148500000", "148.5",
                                  "148,500 kHz", "148.500.000 Hz", "1.485e8", " 0.1485 GHz "])
def test_clock_spellings(text):
    assert parse_clock(text) == 148500000


@pytest.mark.parametrize("text", ["", "fast", "148.5 kHz", "148.5.5M", "-148.5M", "1e99", "0"])
def test_clocks_that_cannot_be(text):
    with pytest.raises(BadInput):
        parse_clock(text)


@pytest.mark.parametrize("name", ["S370AJ1-LE1", "s370aj1", "innolux,s370aj1-le1", '"S370" '])
def test_model_spellings(name):
    assert find_model(name).name == "S370AJ1-LE1"


@pytest.mark.parametrize("name, cause", [("s3", "ambiguous"), ("s371", "unknown"), ("", "unknown")])
def test_bad_models(tool, name, cause):
    done = tool("check", name, "-", "--json")
    assert done.returncode == 2 and cause in done.json["error"]


@pytest.mark.parametrize("model, timing, limit, margin", [
    ("s370", f"136.125 {EDGES}", "frame rate", -2),
    ("s850", "594 3840 4896 4984 5280 2160 2168 2178 2250", "Th", -90),
    ("v500", f"297 {EDGES} +hsync +vsync", "V front porch", -6),
    ("v500", "297 3840 4016 4104 4400 2160 2168 2178 2250 +hsync +vsync", "V front porch", -12),
])
def test_traps(tool, model, timing, limit, margin):
    done = tool("--json", "check", model, *timing.split())
    margins = {each["name"]: each["margin"] for each in done.json["timings"][0]["limits"]}
    assert (done.returncode, margins[limit]) == (1, margin)


@pytest.mark.parametrize("timing", ["74.25 960 1004 1026 1100", "148.5 960 1004 1026 1100",
                                    "74.25 1920 2008 2052 2200", "74.25 1920 1964 1986 2060"])
def test_link_clocks_are_recognised(tool, timing):
    said = tool("check", "s370", timing, "1080 1084 1089 1125", "-hsync").stdout
    assert "look like link clocks: multiply by 2" in said
    assert CTA.modeline() in said


@pytest.mark.parametrize("model", all_models(), ids=lambda model: model.name)
def test_printed_modes_read_back_and_are_legal(tool, model):
    offers = [table.offer for table in model.tables_for(False)]
    for form in ("--modelines", "--nodes"):
        assert parse(tool("modes", model.name, form).stdout) == offers
    assert all(validate(model, table.offer, table.stereo).legal for table in model.tables)
    assert model.compatible in tool("modes").stdout
    assert tool("modes", model.name, "--json").json["models"][0]["lanes"] == model.lanes


@given(st.sampled_from(all_models()), st.integers(100 * 10**6, 700 * 10**6), st.booleans())
@settings(max_examples=25)
def test_a_fit_is_legal_or_the_nearest_clock_has_one(model, clock_hz, exact):
    tables = model.tables[:1]
    refresh = Fraction(tables[0].frame_hz.typ) if exact else None
    if not best_fit(model, tables, clock_hz, refresh):
        nearest = nearest_clock(model, tables, clock_hz, refresh)
        assert not best_fit(model, tables, nearest + (1000 if clock_hz > nearest else -1000),
                            refresh)
        clock_hz = nearest
    timing = best_fit(model, tables, clock_hz, refresh)
    assert timing.clock_hz == clock_hz and validate(model, timing).legal
    assert parse(timing.node()) == [timing]
    assert not exact or abs(timing.refresh / refresh - 1) <= Fraction(1, 1990)


@given(st.sampled_from(all_models()), st.integers(1, 10**6),
       *[st.builds(Axis, st.integers(1, 4000), *[st.integers(0, 500)] * 3)] * 2)
@settings(max_examples=15)
def test_the_nearest_timing_is_legal(model, khz, h, v):
    assert validate(model, nearest_timing(model, Timing(khz * 1000, h, v), False)).legal


def test_fit_centres_the_tightest_limit(tool):
    limits = tool("fit", "s750", "--clock", "618", "MHz", "--json").json["limits"]
    assert {each["name"]: each["value"] for each in limits if each["name"] in ("Th", "Tv")} == {
        "Th": 565, "Tv": 2279}


def test_fit_says_why_not(tool):
    done = tool("fit", "s370", "--clock", "74.25M", "--refresh", "60")
    assert done.returncode == 1
    assert "too slow" in done.stdout and "multiply by 2" in done.stdout
    assert "138.981 MHz" in done.stdout
    assert "57 to 63, 47 to 53 Hz" in tool("fit", "s370", "--clock=140M", "--refresh=55").stdout
    assert tool("fit", "s370", "--clock=140M", "--lines=720").returncode == 2


@pytest.mark.parametrize("command", ["", "modes", "check", "fit", "commands", "record", "trace"])
def test_help_has_examples(tool, command):
    assert "examples:\n  innolux-pid " in tool(*command.split(), "--help").stdout


def test_a_verdict_on_540_lines_says_that_it_is_assumed(tool):
    assert "table is assumed" in tool("check", "s370", "148.5 1920 2008 2052 2200 "
                                      "540 1084 1089 1125").stdout
    assert "assumed" not in tool("check", "s370", "148.5 1920 2008 2052 2200 "
                                 "1080 1084 1089 1125").stdout
    assert tool("modes", "s370").stdout.count("540 lines table is assumed") == 2
