# SPDX-License-Identifier: GPL-2.0-only
"""record.sh on trees that the virtual board has no parts for, with a made-up sysfs"""

import subprocess

import pytest

from innolux_pid.readers import fdt

TREE = """/dts-v1/;
/ {
    io: gpio { #gpio-cells = <2>; };
    banks: pio { #gpio-cells = <3>; };
    vcc: vcc { };
    panel: panel {
        compatible = "innolux,s370aj1-le1";
        power-supply = <&vcc>;
        port { in: endpoint { remote-endpoint = <&out>; }; };
    };
    tx: transmitter { port { out: endpoint { remote-endpoint = <&in>; }; }; };
    ctrl: syscon@8600 { };
    chip: rk628 { };
};
"""
# Each with its node, and its files
DEVICES = {
    "bus/gpio/devices/gpiochip0": ("gpio", {}), "bus/gpio/devices/gpiochip1": ("pio", {}),
    "class/regulator/regulator.1": ("vcc", {"name": "12V", "state": "enabled"}),
    "bus/platform/devices/108600.syscon": ("syscon@8600", {}),
    "bus/i2c/devices/2-0050": ("rk628", {}),
}


@pytest.fixture
def pins(tool, tmp_path):
    def run(more):
        sys = tmp_path / "sys"
        base = sys / "firmware/devicetree/base"
        blob = subprocess.run(["dtc", "-q", "-O", "dtb"], input=(TREE + more).encode(), check=True,
                              capture_output=True).stdout
        for node in fdt.parse(blob).walk():
            (base / node.path[1:]).mkdir(parents=True)
            for name, value in node.values.items():
                (base / node.path[1:] / name).write_bytes(value)
        for device, (node, files) in DEVICES.items():
            (sys / device).mkdir(parents=True)
            (sys / device / "of_node").symlink_to(base / node)
            for name, text in files.items():
                (sys / device / name).write_text(text + "\n")
        for chip, first in enumerate((480, 512)):
            (sys / f"class/gpio/gpiochip{first}").mkdir(parents=True)
            (sys / f"class/gpio/gpiochip{first}/base").write_text(f"{first}\n")
            (sys / f"class/gpio/gpiochip{first}/device").symlink_to(
                sys / f"bus/gpio/devices/gpiochip{chip}")
        done = subprocess.run(["sh", "-s", "--", "-p"], capture_output=True, text=True, check=True,
                              input=tool("record").stdout.replace("/sys/", f"{sys}/"))
        assert all(line.startswith("record: ") for line in done.stderr.splitlines())
        return done.stdout.replace("innolux-pid: ", "").splitlines()
    return run


@pytest.mark.parametrize("more, line", [
    ("&tx { ti,oldi-io-ctrl = <&ctrl>; };", "pin tx-enable register 108600:100 mask=3 active-low"),
    ('&tx { compatible = "ti,sn65dsi84"; enable-gpios = <&io 3 0>; };', "pin tx-enable gpio 483"),
    ("&tx { powerdown-gpios = <&banks 2 4 1>; };", "pin tx-enable gpio 580"),
    ("&panel { stereo-gpios = <&banks 7 13 3>; };", "pin stereo gpio 749 active-low open-source"),
    ('/ { a { status = "okay"; b-supply = <&vcc>; }; };', "option vcc shared")])
def test_the_pin_is_found(pins, more, line):
    assert line in pins(more)


def test_a_disabled_node_shares_no_supply(pins):
    assert "option vcc shared" not in pins("""/ {
        a { status = "disabled"; b-supply = <&vcc>; };
        c { status = "disabled"; d { e-supply = <&vcc>; }; }; };""")


def test_panel_lvds_leaves_the_model_to_trace(pins):
    assert pins('&panel { compatible = "panel-lvds"; };') == [
        "capture 2", "pin vcc regulator 12V", "level vcc 1"]


def test_an_rk628_is_found_by_its_backlight(pins):
    assert pins("""/delete-node/ &panel; /delete-node/ &tx;
        / { light: light { compatible = "innolux,s350aj1-le1-backlight"; power-supply = <&vcc>;
                           enable-gpios = <&io 3 0>; }; };
        &chip { compatible = "rockchip,rk628"; panel-power-supply = <&vcc>;
                panel-backlight = <&light>; rk628-gvi { }; };""") == [
        "capture 2", "model innolux,s350aj1-le1", "pin vcc regulator 12V", "option vcc shared",
        "pin tx-enable register 2-0050:80000 mask=1", "pin blon gpio 483", "level vcc 1"]
