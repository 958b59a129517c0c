# SPDX-License-Identifier: GPL-2.0-only
"""A device tree means to the tool what it means to the kernel."""

import os
import subprocess
import sys

import pytest
from conftest import TOOL
from test_readers import GOOD, OTHER, SLOW, read

from innolux_pid.readers import helpers
from innolux_pid.text import BadInput

OURS = 'compatible = "innolux,s370aj1-le1";'
WIRED = (OURS + " power-supply = <&vcc>; port { in: endpoint { }; };"
         " tx { endpoint { remote-endpoint = <&in>; }; };")
OVERLAY = (f"/dts-v1/; /plugin/;\n&panel {{ {OURS} {SLOW.node()} }};\n"
           "&panel { panel-timing { clock-frequency = <144000000>; }; };\n")


def named(timing, name):
    return timing.node().replace("panel-timing", name)


def tree(body, after=""):
    return f"/dts-v1/;\n/ {{\n{body}\n}};\n{after}"


def blob(text):
    return subprocess.run(["dtc", "-q", "-O", "dtb"], input=text.encode(), capture_output=True,
                          check=True).stdout


@pytest.mark.parametrize("text", [
    f"panel {{\n#if 0\n{SLOW.node()}\n#else\n{GOOD.node()}\n#endif\n}};",
    tree(f"p: panel {{ {SLOW.node()} }};", f"&p {{ /delete-node/ panel-timing; {GOOD.node()} }};"),
    f"&panel {{ {SLOW.node()} }};\n"
    "&panel { panel-timing { clock-frequency = <144000000>; }; };",
    f"&{{/a/panel}} {{ {GOOD.node()} }};\n&i2c1 {{ clock-frequency = <FAST>; }};",
    f"display-timings {{ native-mode = <&b>; {named(OTHER, 't0')} b: {named(GOOD, 't1')} }};",
    f"display-timings {{ {named(GOOD, 't0')} {named(OTHER, 't1')} }};",
    named(GOOD, "t0") + named(SLOW, "t1").replace("132000000", "0"),
    tree(f'a {{ status = "disabled"; b {{ {SLOW.node()} }}; }}; c {{ {GOOD.node()} }};'),
    tree(f'a {{ compatible = "panel-lvds"; {OTHER.node()} }}; b {{ {OURS} {GOOD.node()} }};'),
    tree(f"b {{ {OURS} {GOOD.node()} display-timings {{ {named(SLOW, 't')} }}; }};"),
    '#include <dt-bindings/gpio/gpio.h>\n#include "../soc.dtsi"\n/delete-node/ &gone;\n'
    f"&lvds {{ gpios = <&gpio 1 GPIO_ACTIVE_LOW>; levels = <\n1 2 3 4 5\n>; {GOOD.node()} }};",
    "It's dark; here's my node:\n\n> " + GOOD.node().replace("\n", "\n> ") + "\n\nThanks!",
    "\n".join(GOOD.node().splitlines()[1:]) + "\n};\nport { endpoint {",
    OVERLAY, blob(OVERLAY), blob(tree(f"panel {{ {GOOD.node()} }};")),
    tree(f"big = <{'0x12345678 ' * 900}>;" + GOOD.node().replace("<144000000>", "[08 95 44 00]")),
], ids=range(17))
def test_the_timing_that_is_in_force(text):
    assert read(text) == [GOOD]


@pytest.mark.parametrize("text, why", [
    ("\n" + GOOD.node().replace("<40>;", "<40>"), "line 7: dtc says"),
    (GOOD.node().replace("<40>", "<40 41>"), "line 1, panel-timing: hsync-len must be one"),
    (GOOD.node().replace("144000000", "0"), "0 Hz"),
    ("a = <1>\n" + GOOD.node().partition("\n")[2].replace("clock-f", "f"), "lacks clock-frequency"),
    ('#include "clocks.h"\n' + GOOD.node().replace("144000000", "CLOCK"), "clocks.h"),
    ('#include "porch.h"\n' + GOOD.node().replace("<64>", "<FRONT>"), "line 5: dtc.*porch.h"),
    (f'#include "board.h"\n#ifdef SLOW\n{SLOW.node()}\n#else\n{GOOD.node()}\n#endif', "on SLOW"),
    (f"{GOOD.node()}\n&timing0 {{ clock-frequency = <132000000>; }};", "&timing0: .* lacks"),
    ("panel { basic_setting = <3840 2160>; };", "basic_setting needs 7"),
    (blob(tree(GOOD.node()))[:-30], "cut short"),
    ("".join(f"#define M{n + 1} M{n} M{n}\n" for n in range(40)) + "/ { M40 };", "cpp"),
    ('#include "/dev/zero"\n/ { };', "cpp"),
], ids=range(12))
def test_a_tree_that_cannot_be_read_says_why(text, why, monkeypatch):
    monkeypatch.setattr(helpers, "MAX_SECONDS", 1)
    with pytest.raises(BadInput, match=why):
        read(text)


def test_an_include_that_never_ends_is_given_up(tmp_path, monkeypatch):
    monkeypatch.setattr(helpers, "MAX_SECONDS", 1)
    os.mkfifo(tmp_path / "pipe.h")
    with pytest.raises(BadInput, match="not finished after 1 s"):
        read('#include "pipe.h"\n' + GOOD.node(), folders=[tmp_path])


def test_a_board_names_its_model_and_has_includes(tool, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/clock.h").write_text("#define CLOCK 132000000\n")
    (tmp_path / "panel.dtsi").write_text(
        f"/ {{ panel {{ {OURS} {GOOD.node().replace('144000000', 'CLOCK')} }}; }};")
    board = tmp_path / "board; $(false).dts"
    board.write_text('/dts-v1/;\n#include <clock.h>\n#include "panel.dtsi"\n')
    done = tool("--json", "check", board, "-I", tmp_path / "in")
    assert (done.returncode, done.json["model"]) == (1, "S370AJ1-LE1")
    assert done.json["timings"][0]["source"] == "/panel/panel-timing"
    assert tool("check", "s370", "-I", tmp_path / "in", board).returncode == 1
    assert "not found: clock.h" in tool("check", board).stderr
    assert "name the model" in tool("check", "-", data=GOOD.node()).stderr


def test_what_the_driver_refuses_or_ignores_is_said(tool):
    done = tool("check", "s370", GOOD.node().replace("};", "de-active = <0>; };"))
    assert done.returncode == 1 and "de-active must be 1" in done.stdout
    done = tool("check", "-", data=f"p {{ {WIRED} display-timings {{ {named(GOOD, 't')} }}; }};")
    assert done.returncode == 0 and "the driver ignores this node" in done.stdout
    assert "has no panel-timing" in tool("check", "-", data=tree(f"p {{ {OURS} }};")).stdout


def test_a_missing_helper_is_named_with_its_package(tmp_path):
    (tmp_path / "cpp").write_text('#!/bin/sh\nPATH=/usr/bin exec cpp "$@"\n')
    (tmp_path / "cpp").chmod(0o755)
    for path, package in (("/nowhere", "cpp"), (tmp_path, "device-tree-compiler")):
        done = subprocess.run([sys.executable, TOOL, "check", "s370", GOOD.node()],
                              env={"PATH": path}, capture_output=True, text=True)
        assert done.returncode == 2 and f"(Debian: {package})" in done.stderr
