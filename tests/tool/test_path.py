# SPDX-License-Identifier: GPL-2.0-only
"""check follows the path to the panel: the transmitter, the supplies, and who else has a pin."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from innolux_pid import readers
from innolux_pid.fit import best_fit_via
from innolux_pid.model import find_model
from innolux_pid.subcommands.check import check_one
from innolux_pid.transmitters import TRANSMITTERS
from innolux_pid.transmitters import Path as SignalPath
from innolux_pid.validation import validate

TOP = Path(__file__).resolve().parents[2]
S370 = find_model("s370")
BY_KEY = {part.key: part for part in TRANSMITTERS}
BOARD = """/dts-v1/; / {
    compatible = "example,board";
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    pwm: pwm { #pwm-cells = <3>; };
    vcc: regulator { compatible = "regulator-fixed"; regulator-name = "vcc"; enable-active-high;
                     gpio = <&gpio 0 0>; };
    vbl: regulator-vbl { regulator-name = "vbl"; };
    crtc: crtc { port { crtc_out: endpoint { }; }; };
    panel: panel { compatible = "innolux,s370aj1-le1"; power-supply = <&vcc>;
                   backlight-supply = <&vbl>; backlight-enable-gpios = <&gpio 2 0>;
                   pwms = <&pwm 0 6250000 0>; };
};
"""
TWO_PORTS = """&panel { ports { port@0 { reg = <0>; dual-lvds-odd-pixels; odd: endpoint { }; };
    port@1 { reg = <1>; dual-lvds-even-pixels; even: endpoint { }; }; }; };"""
ONE_PORT = "&panel { port { odd: endpoint { }; }; };"
OTHER_LIGHT = """&panel { /delete-property/ pwms; /delete-property/ backlight-supply;
    /delete-property/ backlight-enable-gpios; backlight = <&light>; };"""
ENABLE = "enable-gpios = <&gpio 8 0>;"


def port(number, to, label=""):
    end = f"{label}endpoint {{ remote-endpoint = <&{to}>; }};"
    return f"port@{number} {{ reg = <{number}>; {end} }};"


def chip(compatible, rest, *outputs, panel=TWO_PORTS):
    """Each output is a port's number, and the panel's endpoint."""
    ports = "".join(port(*each) for each in ((0, "crtc_out", "tx_in: "), *outputs))
    return f'/ {{ tx {{ compatible = "{compatible}"; {rest} ports {{ {ports} }}; }}; }};' + panel


def ldb(first="odd", second="even"):
    return chip("fsl,imx8mp-ldb", "", (1, first), (2, second))


def sn65(rest=ENABLE, first="odd", second="even", model=84):
    return chip(f"ti,sn65dsi{model}", rest, (2, first), (3, second))


def channels(compatible, rest, *children, panel=TWO_PORTS):
    """Each child has its properties, and the panel's endpoint."""
    nodes = "".join(f"c{at}: channel@{at} {{ reg = <{at}>; {own} {port(1, to)} }};"
                    for at, (own, to) in enumerate(children))
    return f'/ {{ tx {{ compatible = "{compatible}"; {rest} {nodes} }}; }};' + panel


def nxp(rest="fsl,dual-channel;", mapping="spwg", width=24):
    return channels("fsl,imx8mp-ldb", rest, (
        f'fsl,data-mapping = "{mapping}"; fsl,data-width = <{width}>;', "odd"), panel=ONE_PORT)


def oldi(first="odd", second="even", companion="ti,companion-oldi = <&c1>;"):
    return channels("ti,am625-dss", "", (companion, first), ("ti,secondary-oldi;", second))


def timing(hz, front=88):
    return (f"&panel {{ panel-timing {{ clock-frequency = <{hz}>; hactive = <1920>; "
            f"hfront-porch = <{front}>; hsync-len = <44>; hback-porch = <148>; vactive = <1080>; "
            "vfront-porch = <4>; vsync-len = <5>; vback-porch = <36>; }; };")


PI4 = sn65() + '&crtc { compatible = "brcm,bcm2711-dsi1"; };'
DSI = sn65() + ('/ { lcdif: lcdif { port { lcdif_out: endpoint { }; }; }; dsi { ports { '
                + port(0, "lcdif_out") + "port@1 { reg = <1>; dsi_out: endpoint { }; }; }; }; };"
                "&tx_in { remote-endpoint = <&dsi_out>; };")
RK3288 = chip("rockchip,rk3288-lvds", 'rockchip,output = "duallvds";', (1, "odd"), panel=ONE_PORT)
RK3568 = chip("rockchip,rk3568-lvds", "dual-channel;", (1, "odd"), (2, "even")) + """
    / { dsi { port { dsi_in: endpoint { }; }; }; };
    &crtc { port { endpoint@1 { remote-endpoint = <&dsi_in>; }; }; };"""
RK628 = chip("rockchip,rk628-lvds", 'rockchip,link-type = "dual-link-odd-even-pixels";', (1, "odd"),
             panel=ONE_PORT) + "&odd { remote-endpoint = <&tx_in>; };"
SUPPLY = """/ { supply: supply { compatible = "innolux,s370aj1-le1-supply";
                                  vin-supply = <&vcc>; }; };
    &vcc { off-on-delay-us = <1200000>; }; &panel { power-supply = <&supply>; };"""
SIMPLE = '&panel { compatible = "simple-panel"; };' + timing(148_500_000)


def said(more):
    reading = readers.read((BOARD + more).encode(), S370)
    result, = (check_one(reading.model, found, False) for found in reading.to_check)
    return result.exit_code, "\n".join([result.text, *reading.notes])


LEGAL = {
    "ldb": ldb(), "sn65dsi84": sn65(), "swapped": sn65(ENABLE, "even", "odd"), "dsi": DSI,
    "nxp": nxp(), "oldi": oldi(), "rk3288": RK3288 + '&panel { data-mapping = "vesa-24"; };',
    "rk3568": RK3568 + '&dsi_in { status = "disabled"; };', "rk628": RK628 + SUPPLY,
    "pi4": PI4 + timing(125_000_000, 110),
    "150 Hz rounded up": ldb() + "&panel { pwms = <&pwm 0 6666667 0>; };",
    "other pins": ldb() + "/ { fan { pwms = <&pwm 1 40000 0>; gpios = <&gpio 3 0>; }; };",
    "a disabled user": ldb() + '/ { old { pwms = <&pwm 0 40000 0>; status = "disabled"; }; };',
    "on a bus": ldb().replace("&panel", '/delete-node/ &panel; / { bus { compatible = "simple-bus";'
                              + re.search("panel: .*?}", BOARD, re.S)[0] + "; }; }; &panel"),
    "the old suffix": ldb() + """&panel { data-mapping = "jeida-24";
                                          vesa-select-gpio = <&gpio 4 0>; };""",
}
WARNED = {
    "inherited": (ldb() + "&panel { enable-gpios = <&gpio 9 0>; };", "enable-gpios: .* know it.$"),
    "inherited beside a backlight": (
        ldb() + OTHER_LIGHT + "/ { light: backlight { }; };"
        "&panel { enable-gpios = <&gpio 9 0>; };", "enable-gpios: .* know it.$"),
    "an LED driver": (ldb() + OTHER_LIGHT + '/ { light: lp8556 { compatible = "ti,lp8556"; '
                      "reg = <0x2c>; }; };", "nothing keeps the rules"),
    "a fallback": (ldb() + '&panel { compatible = "innolux,s370aj1-le1", "panel-lvds"; };',
                   "panel-lvds may bind first"),
    "signal first": (chip("st,stm32mp25-lvds", "", (1, "odd"), (2, "even")), "before VCC"),
    "400 Hz": (ldb() + "&panel { pwms = <&pwm 0 2500000 0>; };", "rounds it down"),
}
ILLEGAL = {
    "controller off": (ldb() + '&crtc { status = "disabled"; };', "port@0: /crtc is disabled"),
    "controller off behind DSI": (DSI + '&lcdif { status = "disabled"; };', "/lcdif is disabled"),
    "input off": (ldb() + '&tx_in { status = "disabled"; };', "endpoint is disabled"),
    "no device": (LEGAL["on a bus"].replace('compatible = "simple-bus";', ""), "/bus is no simple"),
    "no GPU": (LEGAL["pi4"] + '/ { gpu { compatible = "brcm,bcm2711-vc5"; status = "off"; }; };',
               "/gpu: status"),
    "crossed": (ldb("even", "odd"), "links are crossed"),
    "crossed OLDI": (oldi("even", "odd"), "links are crossed"),
    "no companion": (oldi(companion=""), "ti,companion-oldi: must name"),
    "one port": (chip("fsl,imx8mp-ldb", "", (1, "odd"), panel=ONE_PORT), "each of two ports"),
    "wrong ports": (chip("ti,sn65dsi84", ENABLE, (1, "odd"), (2, "even")), "port@2 and port@3"),
    "one link": (sn65(model=83), "ti,sn65dsi83 has 1 of the 2"),
    "V-by-One": (chip("rockchip,rk628-gvi", "", (1, "odd"), panel=ONE_PORT), "sends V-by-One"),
    "no dual-channel": (nxp(""), "fsl,dual-channel: missing"),
    "JEIDA": (nxp(mapping="jeida"), "fsl,data-mapping: .* sends jeida-24"),
    "18 bits": (nxp(width=18), "sends vesa-18"),
    "no data-mapping": (RK3288, "data-mapping: missing"),
    "halves": (RK628.replace("odd-even", "left-right") + SUPPLY, "link-type: must be"),
    "halves to another driver": (RK628.replace("odd-even", "left-right") + SUPPLY + SIMPLE,
                                 "link-type: must be"),
    "RK628 with no supply": (RK628, "give it a supply"),
    "shared video port": (RK3568, "/dsi/port/endpoint: status: .* no other output"),
    "never stops": (sn65(""), "enable-gpios: .* nothing stops the signal"),
    "too fast": (sn65() + timing(155_000_000), "at most 154 MHz"),
    "forced clock": (nxp() + timing(135_000_000, 288), "sent as 148.5 MHz, which makes"),
    "Pi 4": (PI4, "sent as 166.666 MHz.* 125 MHz works"),
    "hog": (ldb() + "&gpio { hog { gpio-hog; gpios = <7 0>, <2 0>; }; };", "gpios of /gpio/hog"),
    "hog on VCC": (ldb() + "&gpio { hog { gpio-hog; gpios = <0 0>; }; };", "gpios of /gpio/hog"),
    "in a list": (ldb() + "/ { spi { cs-gpios = <0>, <&gpio 5 0>, <&gpio 2 1>; }; };", "of /spi"),
    "the chip's line": (sn65() + "/ { hdmi { reset-gpios = <&gpio 8 1>; }; };", "of /hdmi"),
    "PWM taken": (ldb() + "/ { old { pwms = <&pwm 0 40000 0>; }; };", "also pwms of /old"),
    "old PWM rate": (ldb() + OTHER_LIGHT + '/ { light: light { compatible = "pwm-backlight"; '
                     "pwms = <&pwm 0 50000 0>; }; };", "a period of 50000 ns"),
    "a range": (ldb() + "&vcc { regulator-min-microvolt = <11000000>; "
                "regulator-max-microvolt = <13000000>; };", "max-microvolt: must equal"),
    "no name": (ldb() + "&vcc { /delete-property/ regulator-name; };", "regulator-name: missing"),
    "input of a supply off": (ldb() + '/ { psu: psu { status = "disabled"; }; }; '
                              "&vcc { vin-supply = <&psu>; };", "vin-supply: /psu is disabled"),
    "the chip's supply off": (sn65(ENABLE + "vcc-supply = <&ldo>;")
                              + '/ { ldo: ldo { status = "disabled"; }; };', "/ldo is disabled"),
}


@pytest.mark.parametrize("name", LEGAL)
def test_a_board_that_works_is_legal_with_no_warning(name):
    exit_code, text = said(LEGAL[name])
    assert exit_code == 0 and "WARNING" not in text, text


@pytest.mark.parametrize("name", WARNED)
def test_a_board_that_may_work_is_legal_with_a_warning(name):
    exit_code, text = said(WARNED[name][0])
    assert exit_code == 0 and re.search(f"WARNING: .*{WARNED[name][1]}", text, re.M), text


@pytest.mark.parametrize("name", ILLEGAL)
def test_a_mistake_on_the_path_is_named(name):
    exit_code, text = said(ILLEGAL[name][0])
    assert exit_code == 1 and re.search(f"BROKEN: .*{ILLEGAL[name][1]}", text), text


def test_a_legal_verdict_ends_with_what_was_not_checked(tool):
    known, unknown = (tool("check", "-", data=BOARD + text).stdout.splitlines()[-1]
                      for text in (ldb(), ldb().replace("fsl,imx8mp", "example,new")))
    assert re.match("Not checked: .*no thermometer.*pin multiplexing", known)
    assert "the transmitter /tx" in unknown and "the transmitter" not in known
    assert "only timings" in tool("check", "s370", S370.tables[0].offer.modeline()).stdout


def test_strict_fails_a_warning_and_nothing_else(tool):
    assert tool("check", "--strict", "-", data=BOARD + ldb()).returncode == 0
    assert tool("check", "--strict", "-", data=BOARD + WARNED["inherited"][0]).returncode == 1


def test_a_board_without_the_overlay_says_so(tool):
    done = tool("check", "-", data=BOARD + "/delete-node/ &panel;")
    assert done.returncode == 2 and "If an overlay adds the panel" in done.stderr


def test_what_fit_gives_a_pi_4_is_legal_there(tool):
    done = tool("fit", "s370", "--via", "pi4", "--via", "sn65dsi84")
    assert "<125000000>" in done.stdout and said(f"{PI4} &panel {{ {done.stdout} }};")[0] == 0
    assert tool("fit", "s370", "--via", "pi4", "--refresh", 60).returncode == 1
    assert tool("fit", "s370", "--via", "sn65dsi83").returncode == 2


@settings(max_examples=25)
@given(st.sampled_from([part for part in TRANSMITTERS if part.links == 2]), st.integers(2, 4),
       st.integers(100_000, 200_000))
def test_a_timing_from_fit_gets_through_as_it_is(part, lanes, khz):
    path = SignalPath((part,), lanes)
    found = best_fit_via(S370, S370.tables_with(1080), khz * 1000, None, path)
    assert path.sent(S370, found) == found and not path.refusal(S370, found.clock_khz)
    assert validate(S370, found).legal


def test_the_manual_has_the_same_table():
    rows = {cells[2].strip("` "): (cells[1].strip(), " ".join(cells[3:]))
            for line in (TOP / "docs/driving.md").read_text().partition("## PWM")[0].splitlines()
            if len(cells := line.split("|")) == 7 and re.fullmatch(r" `\S+` ", cells[2])}
    assert rows.keys() - {"--via"} == BY_KEY.keys()
    for key, part in BY_KEY.items():
        name, text = rows[key]
        assert name.startswith(part.name) and ("one link" in text) == (part.links == 1), key
        if part.links == 2 and part.link == "LVDS":
            assert ("Both ports" if part.both_ports else "One port") in text, key
            assert ("odd pixels on the first" in text) == (part.both_ports and not part.swaps), key
            assert re.findall(r"At most (\d+) MHz", text) == [
                str(khz // 1000) for khz in part.khz[2:] if khz < 2**32], key
        if part.links > 1:
            words = [*part.dual[:1], part.companion, part.secondary, part.own_mapping,
                     *part.stopped_by, "data-mapping" * part.needs_data_mapping]
            assert all(f"`{word}" in text for word in words if word), key
            assert all(f"{khz / 1000:g} MHz" in text
                       for khz in (part.forces_khz, part.lowers_to_khz) if khz), key
        assert ("before VCC" in text) == bool(part.flaw), key
        assert ("no other output" in text) == part.alone, key
