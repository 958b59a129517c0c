# SPDX-License-Identifier: GPL-2.0-only
"""What export writes is legal, and check finds the mistakes that such descriptions usually have."""

import subprocess
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from innolux_pid import readers, stacks
from innolux_pid.exporters import edid
from innolux_pid.fit import best_fit
from innolux_pid.model import find_model
from innolux_pid.subcommands.check import check_one
from innolux_pid.subcommands.export import describe

TOP = Path(__file__).resolve().parents[2]
FOUR = ("s350", "s370", "s750", "s850")
TREES = [(name, form) for name in FOUR for form in ("amlogic", "rk628")]
TREES += [("s370", "simple-panel")]
EDIDS = [(name, "edid") for name in (*FOUR, "v500")]


def compiled(text):
    done = subprocess.run(["dtc", "-@", "-O", "dtb"], input=text, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout


def results(data, model, vcc_first=True):
    reading = readers.read(data, model)
    return [check_one(reading.model, found, False, vcc_first).json for found in reading.to_check]


def broken(result):
    return {limit["name"] for limit in result["limits"] if limit["margin"] < 0}


def changed(name, form, *replacements):
    model = find_model(name)
    text = describe(model, form, [model.tables[0].offer]).decode()
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def as_fragment(text):
    return text.replace("/dts-v1/;", '#include "board.h"').replace("/plugin/;", "")


@pytest.mark.parametrize("name, form", TREES)
def test_a_tree_compiles_and_names_its_model(name, form):
    text = changed(name, form)
    assert all(words in text for words in ("ADAPT", "are assumed", "CANNOT KEEP"))
    for data in (text.encode(), compiled(text.encode()), as_fragment(text).encode()):
        result, = results(data, None)
        assert result["legal"] and result["timing"] == find_model(name).tables[0].offer.as_json()


@settings(max_examples=40)
@given(st.sampled_from(TREES + EDIDS), st.integers(-1500, 800))
def test_check_reads_back_what_export_writes(pairing, offset):
    model, form = find_model(pairing[0]), pairing[1]
    clock_hz = model.tables[0].offer.clock_hz + offset * 10_000 * model.lanes // 2
    timing = best_fit(model, model.tables_for(False), clock_hz, None)
    assume(timing)
    timings = edid.storable([timing]) if form == "edid" else [timing]
    result, = results(describe(model, form, timings), model)
    assert result["legal"] and result["timing"] == timings[0].as_json()
    assert (timings[0].h.total, timings[0].v.total) == (timing.h.total, timing.v.total)


@pytest.mark.parametrize("name, form", EDIDS)
def test_an_edid_conforms_and_has_each_table(tool, tmp_path, name, form):
    model, file = find_model(name), tmp_path / "panel.bin"
    assert tool("export", name, "--to", form, "-o", file).returncode == 0
    decoded = subprocess.run(["edid-decode", "--check", file], capture_output=True, text=True)
    assert decoded.returncode == 0 and "EDID conformity: PASS" in decoded.stdout
    assert ("Red  : 0.0000" in decoded.stdout) == (not model.colours)
    assert "({} mm x {} mm)".format(*model.size_mm(model.tables[0].offer)) in decoded.stdout
    assert [result["timing"] for result in results(file.read_bytes(), model)] == [
        timing.as_json()
        for timing in edid.storable([table.offer for table in model.tables_for(False)])]


@pytest.mark.parametrize("form", ["amlogic", "rk628", "simple-panel", "edid"])
@pytest.mark.parametrize("options, lines", [
    ((), 540), (("--refresh", 50), 540), (("--clock", "140M"), 540), (("--lines", 1080), 1080),
    (("--lines", 1080, "--refresh", 58), 1080)])
def test_the_s370_gets_the_lines_that_it_shows_unless_told(tool, tmp_path, form, options, lines):
    assert tool("export", "s370", "--to", form, *options, "-o", tmp_path / "file").returncode == 0
    first = results((tmp_path / "file").read_bytes(), find_model("s370"))[0]
    assert first["legal"] and first["timing"]["v"]["active"] == lines


def test_lines_that_no_table_has_are_refused(tool):
    done = tool("export", "s750", "--to", "rk628", "--lines", 1080)
    assert done.returncode == 2 and "no table for 1080 lines" in done.stderr


@pytest.mark.parametrize("name, form, old, new, limits", [
    ("s750", "amlogic", "<8 1 4 4>", "<8 2 4 4>", {"regions"}),
    ("s750", "amlogic", "<8 1 4 4>", "<16 1 3 4>", {"lanes", "bytes a pixel"}),
    ("s370", "amlogic", "<1 1 0 0 0>", "<1 0 0 0 0>", {"links"}),
    ("s850", "amlogic", "<1 160 96 6>", "<1 180 100 25>", {"PWM frequency", "highest PWM duty"}),
    ("s370", "amlogic", "<1 160 100 6>", "<1 180 100 25>", set()),
    ("s850", "amlogic", "<1 160 96 6>", "<1 160 245 10>", {"lowest PWM duty"}),
    ("s850", "amlogic", '"PWM_E"', '"PWM_VS"', {"PWM frequency"}),
    ("s850", "amlogic", "<0 0 300 300>", "<1 0 10 10>",
     {"PWM to BLON", "BLON low to PWM off", "valid signal to light", "dark to signal off"}),
    ("s850", "amlogic", "0 0 0 1200", "0 0 0 500", {"VCC off to VCC on"}),
    ("s850", "amlogic", "<0 0 1 25", "<2 0 0 5 0 0 1 25", {"VCC on to signal"}),
    ("s850", "amlogic", "2 0 0 10", "2 0 0 300", {"signal off to VCC off"}),
    ("s750", "rk628", "gvi,lanes = <8>;", "", {"lanes"}),
    ("s750", "rk628", "gvi,lanes", "rockchip,division-mode; gvi,lanes", {"regions"}),
    ("s750", "rk628", "rgb101010", "yuyv10", {"bytes a pixel"}),
    ("s750", "rk628", "rgb101010", "rgb888", set()),
    ("s750", "rk628", "panel-backlight =", "panel-unprepare-delay-ms = <10>; panel-backlight =",
     {"signal on after VCC off"}),
    ("s750", "rk628", "<1080>", "<180>", {"valid signal to light"}),
    ("s750", "rk628", "panel-backlight =", "panel-prepare-delay-ms = <200>; panel-backlight =",
     {"VCC on to signal"}),
    ("s750", "rk628", "6250000", "25000", {"PWM frequency"}),
    ("s750", "rk628", "<594000000>", "<495000000>", {"frame rate", "link clock"}),
    ("s370", "rk628", "dual_link_odd_even_pixels", "single", {"links"}),
    ("s370", "rk628", "vesa_24", "vesa_18", {"bits a colour"}),
    ("s370", "simple-panel", "<0x1011>", "<0x1010>", {"bits a colour"}),
    ("s370", "simple-panel", "disable-delay-ms = <200>", "disable-delay-ms = <20>",
     {"dark to signal off"}),
])
def test_a_wrong_figure_is_named(name, form, old, new, limits):
    text = changed(name, form, (old, new))
    for data in (text, as_fragment(text)):
        result, = results(data.encode(), find_model(name))
        assert broken(result) == limits and result["legal"] == (not limits)


@pytest.mark.parametrize("name, form, old, new, fault", [
    ("s350", "amlogic", 'mode = "tablet"', 'mode = "tv"', "does not know this raster"),
    ("s750", "amlogic", 'mode = "tablet";', 'mode = "tv";', "stops every power-on"),
    ("s750", "amlogic", 'mode = "tablet";', "", "stops every power-on"),
    ("s370", "amlogic", "index = <2>;", 'compatible = "amlogic, lcd-t7";', "only on lcd2"),
    ("s750", "amlogic", "index = <0>;", 'index = <2>; compatible = "amlogic, lcd-t7";',
     "no V-by-One on lcd2"),
    ("s750", "amlogic", "bl-gpios", 'bl_pwm_config = <&c>; c: c { pwm_port = "PWM_D"; }; };\n'
     "&{/backlight} { bl-gpios", "lists only PWM_D"),
    ("s750", "rk628", '&pwm0 {\n\tstatus = "okay";\n};', "", "nothing here enables &pwm0"),
    ("s370", "simple-panel", '&pwm0 {\n\tstatus = "okay"', '&pwm0 {\n\tstatus = "disabled"',
     "nothing here enables &pwm0"),
    ("s750", "rk628", "force-output;", "", "gives no EDID"),
    ("s750", "rk628", "reset-gpios", "rst-gpios", "reset-gpios: missing"),
    ("s750", "rk628", "rk628,hdmi-in;", "rk628,hdmi-in; plugin-det-gpios = <&gpio0 5 0>;",
     "no interrupts"),
    ("s750", "rk628", "<&panel_supply>", "<&panel_vcc>", "compatible innolux,s750dk1-k02-supply"),
    ("s370", "simple-panel", "<&panel_supply>", "<&panel_vcc>", "does not wait"),
    ("s750", "rk628", "s750dk1-k02-s", "s370aj1-le1-s", "must be innolux,s750dk1-k02-supply"),
    ("s750", "amlogic", "reverse = <0>", "reverse = <1>", "BLON before PWM"),
    ("s750", "amlogic", '"vbyone"', '"lvds"', "this sends LVDS"),
    ("s370", "rk628", "odd_even", "left_right", "halves"),
    ("s370", "rk628", '"innolux,s370aj1-le1-backlight"', '"pwm-backlight"', "PWM before VBL"),
    ("s750", "rk628", "s750dk1-k02-b", "s370aj1-le1-b", "must be innolux,s750dk1-k02-backlight"),
])
def test_a_wrong_choice_is_named(name, form, old, new, fault):
    result = results(changed(name, form, (old, new)).encode(), find_model(name))[-1]
    assert not result["legal"] and fault in " ".join(result["faults"])


def test_lvds_from_the_rk628_needs_a_changed_driver(tool):
    text = tool("export", "s370", "--to", "rk628").stdout
    done = tool("check", "-", data=text)
    assert done.returncode == 1 and "rk628_combtxphy_power_on()" in text
    assert "up to 1300 ms" in done.stdout and "rk628_panel_prepare()" in done.stdout
    assert tool("check", "-", "--vcc-first", data=text).returncode == 0


def test_only_a_t7_has_the_s370_on_its_third_output(tool):
    assert "panel2_type=" in tool("export", "s370", "--to", "amlogic").stdout
    for words in (("s370", "--soc", "t3"), ("s750",)):
        assert "lcd2" not in tool("export", *words, "--to", "amlogic").stdout


@pytest.mark.parametrize("old, new, exit_code, words", [
    ("", "", 0, "it feeds the RK628"), ("<8>", "<4>", 1, "BROKEN"),
    ("<&panel_supply>", "<&panel_vcc>", 1, "s750dk1-k02-supply"),
    ("<148500000>", "<123750000>", 1, "needs a clock of 148.5 MHz"),
    ("vback-porch = <36>", "vback-porch = <30>", 1, "share of blank lines"),
    ("display-timings {", "display-timings { native-mode = <&other>;", 2, "native-mode"),
    ("hactive = <1920>;", "", 2, "lacks hactive"),
    ('combtxphy {\n\tstatus = "okay";', "combtxphy {", 1, "nothing here enables &rk628_combtxphy"),
    ('vop_pins>;\n\tstatus = "okay";', "vop_pins>;", 1,
     "nothing here enables &rk628_post_process")])
def test_our_panel_behind_the_rk628s_drm_driver(tool, old, new, exit_code, words):
    text = (TOP / "dt-bindings/vendors/rockchip-rk628-s750dk1-k02.dtso").read_text()
    done = tool("check", "-", data=text.replace(old, new))
    assert done.returncode == exit_code and words in done.stdout


def test_the_manual_has_the_rules_that_each_stack_cannot_keep():
    page = (TOP / "docs/driving.md").read_text().partition("## Which rules")[2].partition("\n#")[0]
    head, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]]
                      for line in page.splitlines() if line.startswith("|"))
    columns = {"RK628, DRM": stacks.RK628_DRM, "RK628, newer": stacks.RK628,
               "`simple-panel`": stacks.SIMPLE_PANEL, "Amlogic": stacks.AMLOGIC}
    assert {(row[0], stack) for row in rows for name, stack in columns.items()
            if row[head.index(name)].startswith("**no**")} == {
        (gap.rule, stack) for gap in stacks.GAPS for stack in gap.why
        if stack != stacks.SIMPLE_PANEL or gap.applies(find_model("s370"))}


def test_the_rk628s_source_gives_only_the_frame_rate():
    source = find_model("s370").tables[0].offer
    text = changed("s750", "rk628", ("rk628,hdmi-in;", ""))
    text = text[:text.index("&hdmi {")] + text[text.index("&i2c0 {"):]
    start, end = text.index("\t\t\tsrc-timing {"), text.index("\t\t\tdst-timing {")
    text = (text[:start] + source.node().replace("panel-timing", "src-timing")
            + text[end:].replace("<594000000>", "<1000000>")
            + f'&{{/}} {{ p {{ compatible = "simple-panel"; {source.node()} }}; }};')
    result, = results(text.encode(), find_model("s750"))
    assert result["legal"] and result["timing"]["clock_hz"] == 594_000_000


def test_of_several_amlogic_panels_those_with_the_models_link_count():
    text = "".join(changed(name, "amlogic", (f'"{find_model(name).name}"', '"a"'))
                   .partition("/plugin/;")[2].partition("&{/backlight}")[0] for name in FOUR[1:3])
    for name in FOUR[1:3]:
        result, = results(text.encode(), find_model(name))
        assert not result["faults"] and not broken(result) and name in result["source"]
        assert not result["legal"] and "valid signal to light" in str(result["undecided"])


@pytest.mark.parametrize("name, form, why", [
    ("v500", "amlogic", "4 LVDS links"), ("v500", "rk628", "4 LVDS links"),
    ("v500", "simple-panel", "4 LVDS links"), ("s750", "simple-panel", "no Rockchip SoC sends"),
    ("v500", "u-boot", "no backlight converter"), ("v500", "u-boot-off", "no backlight converter")])
def test_a_pairing_that_cannot_work_is_refused(tool, tmp_path, name, form, why):
    done = tool("export", name, "--to", form, "-o", tmp_path / "file")
    assert done.returncode == 2 and why in done.stderr and not (tmp_path / "file").exists()


@pytest.mark.parametrize("words, why", [
    (("s370", "--to", "rk628", "--inverted", "pwm"), "only for u-boot"),
    (("s370", "--to", "amlogic", "--pwm-by-gpio"), "only for u-boot"),
    (("s350", "--to", "u-boot", "--inverted", "VBL"), "has no VBL pin")])
def test_wiring_that_would_be_ignored_is_refused(tool, words, why):
    done = tool("export", *words)
    assert (done.returncode, done.stdout) == (2, "") and why in done.stderr


@pytest.mark.parametrize("form", ["u-boot", "u-boot-off"])
def test_a_shell_that_knows_no_if_runs_no_step(form):
    """U-Boot's simple parser takes each line, and each part between semicolons, by itself."""
    code = [line for line in changed("s750", form).splitlines() if not line.startswith("#")]
    commands = {part.split()[0] for line in code for part in line.split(";") if part.strip()}
    assert "if" in commands and not commands & {"gpio", "pwm"}


def test_the_clock_and_the_rate_work_as_in_fit(tool):
    options = ("s370", "--clock", "140MHz", "--refresh", "50")
    assert (tool("--json", "export", *options, "--to", "rk628").json["timings"]
            == [tool("--json", "fit", *options).json["timing"]])
    for rate in (50, 58.5):
        done = tool("--json", "export", "s850", "--to", "edid", "--refresh", rate)
        timing, = done.json["timings"]
        assert timing["refresh_hz"] == pytest.approx(rate, rel=0.0005)

    done = tool("export", "s370", "--to", "amlogic", "--refresh", "55")
    assert (done.returncode, done.stdout) == (1, "") and "no timing at 55 Hz" in done.stderr
