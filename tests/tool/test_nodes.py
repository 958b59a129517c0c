# SPDX-License-Identifier: GPL-2.0-only
"""check looks at the whole node. The scenario mutated-trees holds it against the real probes."""

import re
import subprocess
from pathlib import Path

import pytest

from innolux_pid import nodes, readers
from innolux_pid.readers import fdt

TOP = Path(__file__).resolve().parents[2]
SHIPPED = sorted(TOP.glob("dt-bindings/*/*.dts[io]"))
# The node and the property of each line that the scenario expects of the drivers
WRONG = re.findall(r"^([a-z0-9-]+) ([\w,@-]+): ",
                   (TOP / "tests/scenarios/probe/wrong-trees.sh").read_text(), re.M)


def example(name, old, new):
    text = next(TOP.glob(f"dt-bindings/examples/{name}*")).read_text()
    assert old in text
    return text.replace(old, new, 1)


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_what_we_ship_is_legal(tool, path):
    done = tool("check", path)
    assert done.returncode == 0 and "The switch of VCC is high when VCC is on" in done.stdout


def test_each_wrong_tree_is_refused_by_the_same_property_as_in_the_probe():
    text = '/dts-v1/;\n#include "machine.dtsi"\n#include "wrong.dtsi"\n'
    source = readers.Source([], None, [TOP / "tests/dts"])
    founds = readers.find_all(text.encode(), source)
    said = [*founds[0].board_faults, *founds[0].undecided,
            *(f"{found.output}: panel-timing: " for found in founds
              if "timing" in found.where and (found.problem or found.faults
                                              or round(found.timing.refresh) == 55))]
    assert len(WRONG) > 40
    assert not [(node, name) for node, name in WRONG
                if not any(re.match(rf"/{node}( .*)?: {name}: ", line) for line in said)]


@pytest.mark.parametrize("name, old, new, exit_code, words", [
    ("s370", "6250000", "25000", 1, "pwms: a period of 25000 ns"),
    ("s370", "6250000", "PERIOD", 2, "pwms: its period needs a macro"),
    ("s370", "6250000", "(1000000000 / 160)", 0, "E_PWM is high when the LEDs are lit"),
    ("s370", "power-supply = <&vcc>;", "", 1, "power-supply: missing"),
    ("s370", "power-supply = <&vcc>;", "vcc-supply = <&vcc>;", 1, "vcc-supply: the driver"),
    ("s370", "backlight-enable-gpios", "enable-gpios", 1, "is it backlight-enable-gpios?"),
    ("s370", "data-mapping", "data-maping", 0, "WARNING: /panel: data-maping: .* data-mapping?"),
    ("s370", '"vesa-24"', '"vesa-30"', 1, "takes vesa-24, jeida-24"),
    ("s370", '"vesa-24"', '"jeida-24"', 0, "JEIDA needs SELLVDS tied low"),
    ("s370", "dual-lvds-even-pixels;", "", 1, "ports: one needs"),
    ("s370", "&gpio 3", "&gpio 2", 1, "its line is also"),
    ("s370", "&gpio 3", "&gpio 1", 1, "also gpios of /regulator-vbl"),
    ("s370", "2 GPIO_ACTIVE_HIGH", "2 GPIO_ACTIVE_LOW", 0,
     "WARNING.* BLON is high when the backlight is off"),
    ("s370", "enable-active-high;", "", 0, "WARNING.* VCC is high when VCC is off"),
    ("s370", "enable-active-high;", "regulator-always-on;", 0, "no wait of VCC can be kept"),
    ("s370", "<12000000>;\n\t\tregulator-max-microvolt = <12000000>",
     "<3300000>; regulator-max-microvolt = <3300000>", 0, "gives 3.3 V, and VCC is 12 V"),
    ("s370", "<24000000>", "<48000000>", 1, "backlight-supply: .* 48 V, .* is 26.4 V"),
    ("s370", "<12000000>", "<VOLTS>", 2, "power-supply: the voltage of .* needs a macro"),
    ("s370", "backlight-supply = <&vbl>;", "", 0, "VBL must be on by other means"),
    ("s370", "power-supply = <&encoder_supply>;", 'status = "disabled";', 1, "is disabled"),
    ("s370", "&gpio 1", "&gpio 0", 0, "WARNING.* /regulator-vcc: gpios: its line is also gpios of"),
    ("s750", "0 1 2 3 4 5 6 7", "0 1 2 3", 1, "data-lanes: 4 given"),
    ("s750", '"example,vbyone-fpga"', '"thine,thcv217"', 1, "has 2 lanes"),
    ("s350", "pwms =", "backlight-supply = <&vcc>; pwms =", 1, "has no VBL pin"),
], ids=range(24))
def test_a_beginners_mistake_is_named(tool, name, old, new, exit_code, words):
    done = tool("check", "-", data=example(name, old, new))
    assert done.returncode == exit_code and re.search(words, done.stdout)
    assert ("Legal" in done.stdout) == (exit_code == 0)


def test_a_node_whose_rest_is_elsewhere_is_undecided(tool):
    done = tool("check", "-", data='&panel { compatible = "innolux,s370aj1-le1"; };')
    assert done.returncode == 2 and "UNDECIDED: &panel: power-supply: missing" in done.stdout


def test_a_whole_board_must_enable_its_panel(tool):
    text = example("s370", "pwms =", 'status = "disabled"; pwms =') + '/ { compatible = "a,b"; };'
    assert tool("check", "s370", "-", data=text).returncode != 0


@pytest.mark.parametrize("wrong", ["innolux,s370aj1-le", "inolux,s370aj1-le1",
                                   "innolux,S370AJ1-LE1", "innolux, s370aj1_le1"])
def test_a_misspelt_compatible_is_named(tool, wrong):
    text = example("s370", "innolux,s370aj1-le1", wrong) + "/ { panel { %s }; };" % tool(
        "fit", "s370", "--clock", "140MHz").stdout
    done = tool("check", "s370", "-", data=text)
    assert done.returncode == 2
    assert f'no driver takes "{wrong}"; is it innolux,s370aj1-le1?' in done.stderr


def test_a_transmitter_needs_its_phy(tool):
    text = """/dts-v1/; / { vcc: regulator { }; phy: phy { status = "%s"; };
        lvds { phys = <&phy>; port { endpoint { remote-endpoint = <&in>; }; }; };
        panel { compatible = "innolux,s370aj1-le1"; power-supply = <&vcc>;
                port { in: endpoint { }; }; }; };"""
    assert tool("check", "-", data=text % "okay").returncode == 0
    done = tool("check", "-", data=text % "disabled")
    assert done.returncode == 1 and "/lvds: phys: /phy is disabled" in done.stdout


def test_swapped_supplies_are_illegal(tool):
    text = example("s370", "power-supply = <&vcc>", "power-supply = <&vbl>")
    done = tool("check", "-", data=text.replace("light-supply = <&vbl>", "light-supply = <&vcc>"))
    assert done.returncode == 1
    assert "BROKEN: /panel: power-supply: /regulator-vbl gives 24 V" in done.stdout
    assert "WARNING: /panel: backlight-supply: /regulator-vcc gives 12 V" in done.stdout


def said_of(compatible, name, regulators):
    """The faults and doubts about one supply of a node"""
    text = f"""/dts-v1/; / {{ {regulators}
        ours {{ compatible = "{compatible}"; {name} = <&first>; }}; }};"""
    findings = nodes.check(fdt.parse(subprocess.run(
        ["dtc", "-q"], input=text.encode(), capture_output=True, check=True).stdout))
    return [line for line in findings.faults + findings.undecided
            if line.startswith(f"/ours: {name}: ")]


def fixed(label, rest):
    return f'{label}: {label} {{ compatible = "regulator-fixed"; {rest} }};'


@pytest.mark.parametrize("compatible, name, highest", [
    *((f"innolux,{model}{suffix}", name, 13_500_000)
      for model in ("s350aj1-le1", "s370aj1-le1", "v500dk1-p01", "s750dk1-k02", "s850djj-t03")
      for suffix, name in (("", "power-supply"), ("-supply", "vin-supply"))),
    ("innolux,s350aj1-le1-backlight", "power-supply", 13_500_000),
    ("innolux,s370aj1-le1-backlight", "power-supply", 26_400_000),
    ("innolux,s750dk1-k02-backlight", "power-supply", 30_000_000),
    ("innolux,s850djj-t03-backlight", "power-supply", 30_000_000),
    ('innolux,s370aj1-le1"; backlight-enable-gpios = "', "backlight-supply", 26_400_000)])
def test_a_supply_may_reach_the_absolute_maximum_and_no_more(compatible, name, highest):
    for excess in (0, 1):
        volts = f"regulator-min-microvolt = <{highest + excess}>;"
        switched = (fixed("first", "vin-supply = <&fuse>;") + fixed("fuse", "vin-supply = <&rail>;")
                    + fixed("rail", volts))
        for regulators in (fixed("first", volts), switched):
            said = said_of(compatible, name, regulators)
            assert len(said) == excess and all("absolute maximum" in line for line in said)


@pytest.mark.parametrize("first", [
    fixed("first", "regulator-min-microvolt = <12000000>; vin-supply = <&rail>;"),
    'first: buck { regulator-name = "buck"; vin-supply = <&rail>; };',
    fixed("first", "vin-supply = <&other>;") + fixed("other", "vin-supply = <&first>;")])
def test_only_a_switch_passes_on_the_voltage_before_it(first):
    rail = fixed("rail", "regulator-min-microvolt = <24000000>;")
    assert not said_of("innolux,s370aj1-le1", "power-supply", first + rail)
