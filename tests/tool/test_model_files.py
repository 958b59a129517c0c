# SPDX-License-Identifier: GPL-2.0-only
"""A panel from its owner's file. The scenarios in described/ hold the drivers to the same."""

import re
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from innolux_pid import description, model, model_file, readers
from innolux_pid.exporters import nodes
from innolux_pid.readers import described, fdt
from innolux_pid.subcommands.check import check_one
from innolux_pid.subcommands.export import FORMS, describe
from innolux_pid.text import BadInput

TOP = Path(__file__).resolve().parents[2]
STORED = TOP / "tests/released/model-file-1"
BAR, EVERY_KEY = STORED / "b290.toml", STORED / "every-key.toml"
PAGE = (TOP / "docs/adding-a-panel.md").read_text()
BOARD = '/dts-v1/;\n#include "machine.dtsi"\n%s\n#include "lvds2.dtsi"\n'


def block(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.M | re.S)[0]


def changed(*pairs, path=BAR):
    text = path.read_text()
    for old, new in zip(pairs[::2], pairs[1::2]):
        assert old in text
        text = text.replace(old, new, 1)
    return text


def read_back(text):
    source = "/dts-v1/; / { panel: panel { }; };" + text
    blob = subprocess.run(["dtc", "-q"], input=source.encode(), capture_output=True, check=True)
    return described.read(fdt.parse(blob.stdout).children["panel"], "panel")


def board(*pairs):
    text = BOARD % block("dts").replace('#include "my-panel.dtsi"',
                                        (STORED / "b290.dtsi").read_text())
    for old, new in zip(pairs[::2], pairs[1::2]):
        assert old in text
        text = text.replace(old, new, 1)
    return text


def test_the_page_works_as_it_is_written(tool, tmp_path):
    (tmp_path / "my-panel.toml").write_text(block("toml"))
    (tmp_path / "my-board.dts").write_text(BOARD % block("dts"))
    said = subprocess.run(["sh", "-ec", f'PATH="{TOP}/tools:$PATH"\n' + block("sh")], cwd=tmp_path,
                          capture_output=True, text=True, check=True).stdout
    assert '"1920x360_60.00" 52.8 ' in said
    for words in ((), (tmp_path / "my-panel.toml",)):
        done = tool("check", *words, tmp_path / "my-board.dts", "-I", TOP / "tests/dts")
        assert done.returncode == 0 and "Legal on the B290" in done.stdout
        assert "WARNING" not in done.stdout


@pytest.mark.parametrize("path", [BAR, EVERY_KEY], ids=lambda path: path.stem)
def test_a_stored_file_and_its_stored_export_still_agree(path):
    stored, now = read_back(path.with_suffix(".dtsi").read_text()), model.find_model(str(path))
    assert not list(description.differences(stored, now, "panel"))
    assert (stored.compatible, stored.waits) == (now.compatible, now.waits)


def test_the_template_and_the_page_have_every_key(tool):
    def keys(text):
        return set(re.findall(r"^#?\[*(\w+)(?: =|\])", text, re.M))

    template = tool("template").stdout
    assert keys(template) | {"assumed"} == keys(EVERY_KEY.read_text()) >= set(model_file.KEYS)
    assert not [key for key in keys(EVERY_KEY.read_text()) if not re.search(rf"`\[*{key}\b", PAGE)]
    with pytest.raises(BadInput, match="vendor: missing"):
        model_file.parse(template)


def test_no_figure_has_a_default():
    lines = BAR.read_text().split("\n")
    for at, line in enumerate(lines):
        if key := re.match(r"(\w+) =", line):
            for left in ("", f'{key[1]} = "?"'):
                with pytest.raises(BadInput, match=rf"\b{key[1]}: missing; give "):
                    model_file.parse("\n".join([*lines[:at], left, *lines[at + 1:]]))


@pytest.mark.parametrize("pairs, words", [
    (("thd = 960", "thd = 1920"), r"table 1: th: .* link clocks \(pixels divided by 2\)"),
    (("1050, 1100, 1200", "2100, 2200, 2400"), "clock_mhz: .* all count link clocks"),
    (("25, 26.4, 28", "50, 52.8, 56"), "clock_mhz: typically 52.8 MHz, .* make 26.4 MHz"),
    (("thd = 960", "thd = 1920", "1050, 1100, 1200", "2100, 2200, 2400", "25, 26.4, 28",
      "50, 52.8, 56"), "3840x360 pixels.* thd counts link clocks"),
    (("25, 26.4, 28", "25000, 26400, 28000"), "clock_mhz: .* MHz of one link"),
    (("380, 400, 450", "20, 40, 90"), "tv: .* the total, .* lines"),
    (("57, 60, 63", "60, 57, 63"), "frame_hz: .* in that order, in Hz"),
    (("57, 60, 63", "57, 63"), r"frame_hz: .* \[minimum, typical, maximum\]"),
    (("25, 26.4, 28", "25, 26,4, 28"), r"clock_mhz: \[25, 26, 4, 28\] given"),
    (("25, 26.4, 28", "35, 36, 37"), "no timing is within all the ranges"),
    (("699.84, 131.22", "131.22, 699.84"), r"active_area_mm: .* \[width, height\]"),
    (("699.84, 131.22", "0.7, 0.13"), "active_area_mm: .* in mm"),
    (("vcc_off = 1500", "vcc_off = 1.5"), "waits.vcc_off: 1.5 given; .* whole number of ms"),
    (("vcc_off = 1500", "vcc_off = 1500000"), "waits.vcc_off: .* ms, from 1 to 10000"),
    (("vcc_off = 1500", "vcc_off = true"), "waits.vcc_off: true given"),
    (("vcc_off = 1500", "vcc_off = nan"), "waits.vcc_off: NaN given"),
    (("vcc_off = 1500", "vcc_off = 1500 ms"), "line 51.*vcc_off = 1500 ms\n.* no unit"),
    (("vcc_off = 1500", 'vcc_off = "1500"'), "waits.vcc_off: .* no quotes"),
    (("vcc_off = 1500", "vcc_of = 1500"), "waits.vcc_of: .* is it vcc_off?"),
    (("vcc_off = 1500", "vcc_off = 1500\ni2c = true"), "waits.i2c: this key belongs above"),
    (("VCC = 13.5", "VCC = 13500"), "absolute_max_volts.VCC: .* volts"),
    (("VBL = 30", "VBL = 13.5"), "absolute_max_volts.VBL: .* at least the typical 24 volts"),
    (("own_supply = true", "own_supply = false"), "VBL: only a .converter. with own_supply"),
    (("10, 100", "0.1, 1"), "converter.duty_percent: .* per cent"),
    (("180, 220", "0.18, 0.22"), "converter.dimming_hz: .* Hz"),
    (("max_run = 50", "max_run = 50000"), "max_run: .* degrees Celsius"),
    (("min_run = -10", "min_run = -30"), "min_run: .* at least min_storage"),
    (("lanes = 2", "lanes = 8"), "lanes: 8 given; give 1, 2 or 4 links"),
    (("bits = 8", "bits = 24"), "bits: .* 8 or 10 bits a colour"),
    (("bits = 8", "bits = 10"), "mappings: the first .* 30 bits"),
    ((', "SELLVDS"', ""), "mappings: more than one needs the pin SELLVDS"),
    (('"ERR"', '"2D/3D"'), "pins: .* stereo = true"),
    (("[[table]]", "[table]"), r"table: .* under \[\[table\]\]"),
    (("bits = 8", "bits = 8\nvisible = [1920, 540]"), "visible: .* within the 1920x360"),
    (("thd =", "offer = { clock_mhz = 28, h = [40, 20, 40], v = [4, 5, 16] }\nthd ="),
     "offer: it gives a frame rate of 68.611 Hz"),
    (('"B290"', '"B290 rev. 2"'), "name: .* part number"),
    (("format = 1", "format = 2\nnew = 1"), "format 2, and this version"),
], ids=range(37))
def test_a_slip_is_named_by_its_key_and_unit(pairs, words):
    with pytest.raises(BadInput, match=words):
        model_file.parse(changed(*pairs))


@pytest.mark.parametrize("data", [
    changed().replace("\n", "\r\n").encode("utf-8-sig"), changed().encode("utf-16"),
    ("# \xb0C\n" + changed()).encode("cp1252"),
    changed("-20", "\u221220", '"LVDS"', "\u201clvds\u201d", "= 8", "=\xa08.0").encode()],
    ids=range(4))
def test_a_file_as_people_save_it_gives_the_same_model(tmp_path, data):
    (tmp_path / "a.toml").write_bytes(data)
    assert model.find_model(str(tmp_path / "a.toml")) == model.find_model(str(BAR))


@settings(max_examples=150)
@given(st.sampled_from([BAR, EVERY_KEY]), st.integers(0, 1000),
       st.sampled_from([0, -1, 0.5, 0.9, 0.97, 1.001, 1.03, 1.1, 2, 1000]))
def test_the_probe_would_take_whatever_file_the_tool_takes(path, place, factor):
    text = path.read_text()
    numbers = list(re.finditer(r"(?<=[ \[])-?[\d.]+(?=[,\]\n])", text))
    found = numbers[place % len(numbers)]
    value = float(found[0]) * factor
    value = round(value, 4) if "." in found[0] else round(value)
    try:
        loaded = model_file.parse(f"{text[:found.start()]}{value}{text[found.end():]}")
    except BadInput as error:
        assert re.match(r"(table \d+: )?[\w.]+: ", str(error))
    else:
        assert not list(description.differences(read_back(nodes.node(loaded, "panel")), loaded,
                                                "panel"))


@pytest.mark.parametrize("old, new, exit_code, words", [
    ("innolux,pwm-range-hz = <180 220>;", "", 1, "BROKEN: /panel: innolux,pwm-range-hz: missing"),
    ("<57 63>", "<61 63>", 1, "timing0: timing-tables: .* frame rate of 60 Hz"),
    ("<57 63>", "<SLOWEST 63>", 2, "frame-range-hz: its value needs a macro"),
    ("5000000", "6250000", 1, "pwms: .* the B290 takes"),
    ('"BLON", "VBL", "ERR"', '"BLON", "VBL"', 1, "the B290 has no ERR pin"),
    (', "innolux,pid-panel"', "", 2, "needs innolux,pid-panel, .* as its second"),
    ("example,b290", "innolux,s370aj1-le1", 0, "WARNING: .* knows the S370AJ1-LE1, and so ignores"),
], ids=range(7))
def test_the_tree_alone_is_checked(tool, old, new, exit_code, words):
    done = tool("check", "-", "-I", TOP / "tests/dts", data=board(old, new))
    assert done.returncode == exit_code and re.search(words, done.stdout + done.stderr)


def test_a_tree_that_differs_from_the_file_is_illegal(tool):
    done = tool("check", BAR, "-", "-I", TOP / "tests/dts", data=board("<10 100>", "<5 100>"))
    assert done.returncode == 1 and "duty-range-percent: this is not the figure" in done.stdout


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("path", [BAR, EVERY_KEY], ids=lambda path: path.stem)
def test_every_export_has_the_files_own_figures(path, form):
    panel = model.find_model(str(path))
    data = describe(panel, form, [panel.tables[0].offer])
    assert b"6250000" not in data and b"Innolux" not in data
    if form in ("amlogic", "rk628", "simple-panel", "edid"):
        found, = readers.read(data, panel).to_check
        assert check_one(panel, found, False, True).exit_code == 0
    if form == "edid":
        said = subprocess.run(["edid-decode", "--check"], input=data, capture_output=True).stdout
        assert b"EDID conformity: PASS" in said
    elif form == "rk628":
        assert (b"<12000000>" in data.partition(b"panel_supply")[0]) == (path == BAR)
        with pytest.raises(BadInput, match="name its model file"):
            readers.read(data)


def test_a_t7_sends_one_lvds_link_from_its_first_output(tool, tmp_path):
    path = tmp_path / "one-link.toml"
    path.write_text(changed("lanes = 2", "lanes = 1", "[25, 26.4, 28]", "[50, 52.8, 56]",
                            "thd = 960", "thd = 1920", "[1050, 1100, 1200]", "[2100, 2200, 2400]"))
    text = tool("export", path, "--to", "amlogic").stdout
    on_a_t7 = text.replace('mode = "tablet";', 'mode = "tablet"; compatible = "amlogic, lcd-t7";')
    done = tool("check", path, "-", data=on_a_t7)
    assert on_a_t7 != text and done.returncode == 0, done.stdout


def test_an_edid_refuses_what_it_cannot_hold():
    panel = replace(model.find_model(str(BAR)), active_area_mm=[3200, 600])
    with pytest.raises(BadInput, match="at most 2550 mm"):
        describe(panel, "edid", [panel.tables[0].offer])


def test_fit_takes_a_file(tool):
    assert tool("--json", "fit", BAR, "--clock", "54M").json["timing"]["v"]["active"] == 360


def test_commands_for_a_long_name_go_there_and_back(tool, tmp_path):
    script, file = 'table "60 Hz (2D)"\ni2cset -y 0 0x2a 1 2\n', tmp_path / "a.bin"
    assert tool("commands", "-", "--model", EVERY_KEY, "-o", file, data=script).returncode == 0
    assert file.read_bytes()[8:24] == b"C430-EVERY-KEY+\0"
    assert "give its model file" in tool("commands", file).stderr
    shown = tool("commands", file, "--model", EVERY_KEY).stdout
    tool("commands", "-", "--model", EVERY_KEY, "-o", tmp_path / "b.bin", data=shown)
    assert (tmp_path / "b.bin").read_bytes() == file.read_bytes()


def test_trace_holds_a_capture_to_the_files_waits(tool):
    done = tool("--json", "trace", TOP / "tests/released/9c7f1f9/capture.txt", "--model", BAR)
    rule = next(rule for rule in done.json["rules"] if rule["id"] == "signal-to-light")
    assert (done.returncode, rule["min"], rule["verdict"]) == (1, 700, "broken")


def test_a_short_name_keeps_its_meaning_beside_a_sibling(monkeypatch, tmp_path):
    five, s370 = model.all_models(), model.find_model("s370")
    monkeypatch.setattr(model, "all_models", lambda: [replace(s370, name="S370AJ1-LE0"), *five])
    monkeypatch.chdir(tmp_path)
    (tmp_path / "s370").write_text(BAR.read_text())
    assert all(model.find_model(name) is s370 for name in ("s37", "s370", "S370AJ1-LE"))
    assert model.find_model("s370aj1-le0").name == "S370AJ1-LE0"
    assert model.find_model("./s370").name == "B290"
