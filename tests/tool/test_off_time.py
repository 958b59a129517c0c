# SPDX-License-Identifier: GPL-2.0-only
"""check warns where a tree's word on the off time of VCC is missing, or will be ignored."""

import re

import pytest

TREE = """/dts-v1/; / {
    soc { ranges; soc: gpio { #gpio-cells = <2>; reg = <1 2>; };
          i2c { expander: gpio { #gpio-cells = <2>; reg = <3>; }; }; };
    vcc: regulator-vcc { compatible = "regulator-fixed"; regulator-name = "vcc";
                         gpio = <&soc 0 0>; enable-active-high; };
    fuse: fuse { compatible = "regulator-fixed"; regulator-name = "fuse";
                 status = "disabled"; vin-supply = <&vcc>; };
    supply: supply { compatible = "innolux,s370aj1-le1-supply"; status = "disabled";
                     vin-supply = <&vcc>; };
    lvds { port { endpoint { remote-endpoint = <&in>; }; }; };
    panel: panel { compatible = "innolux,s370aj1-le1"; power-supply = <&vcc>;
                   port { in: endpoint { }; }; }; };
"""
FLAG = "&panel { innolux,off-since-boot; };"
FUSED = '&fuse { status = "okay"; }; &panel { power-supply = <&fuse>; };'
SUPPLIED = '&supply { status = "okay"; }; &panel { power-supply = <&supply>; };'
RESTS = "&vcc { off-on-delay-us = <1200000>; };"
BOOT_ON = "&vcc { regulator-boot-on; };"


@pytest.mark.parametrize("more, warning", [
    (FLAG, None), (FLAG + FUSED, None), (BOOT_ON, None),
    (FLAG + BOOT_ON, "/panel: innolux,off-since-boot: .* has regulator-boot-on"),
    (FLAG + FUSED + BOOT_ON, "/regulator-vcc has regulator-boot-on"),
    (FLAG + "/ { fan { fan-supply = <&vcc>; }; };", "another device uses /regulator-vcc"),
    (FLAG + '/ { fan { fan-supply = <&vcc>; status = "disabled"; }; };', None),
    (FLAG + "&vcc { gpio = <&expander 0 0>; };", "not switched by a GPIO of the SoC"),
    (FLAG + SUPPLIED + RESTS, "does nothing here; give it to /supply"),
    (SUPPLIED + RESTS + "&supply { innolux,off-since-boot; };", None),
    (SUPPLIED + RESTS + BOOT_ON + "&supply { innolux,off-since-boot; };", "/supply: .*boot-on"),
    (SUPPLIED, "/regulator-vcc: off-on-delay-us: give it <1210000>"),
    (SUPPLIED + RESTS + "&supply { innolux,delays-ms = <25 600 200 10 1201>; };", "<1211000>"),
], ids=range(13))
def test_the_off_time(tool, more, warning):
    done = tool("check", "-", data=TREE + more)
    said = re.findall("WARNING: .*(?:off-since-boot|off-on-delay-us): .*", done.stdout)
    assert done.returncode == 0 and len(said) == bool(warning)
    assert not warning or re.search(warning, said[0])


@pytest.mark.parametrize("form", ["rk628", "simple-panel"])
def test_an_export_gives_the_switch_its_off_time(tool, form):
    text = tool("export", "s370", "--to", form, "--delays", "25,600,200,10,1500").stdout
    assert text.count("off-on-delay-us = <1510000>;") == 1
    assert "off-on-delay-us" not in tool("check", "-", data=text).stdout
