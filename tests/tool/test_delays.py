# SPDX-License-Identifier: GPL-2.0-only
"""A board's own waits mean the same to export, check and trace."""

import pytest
from conftest import TOOL
from test_export import TREES, as_fragment
from test_trace import HEAD, capture

SHORTER, LONGER = "20,500,100,5,1000", "300,2000,400,20,2000"
EXAMPLE = (TOOL.parents[1] / "dt-bindings/examples/s370aj1-le1.dtsi").read_text()


@pytest.mark.parametrize("name, form", TREES)
def test_an_export_keeps_the_waits_and_says_so_to_check(tool, name, form):
    def exit_code(text, *words):
        return tool("check", "-", "--vcc-first", *words, data=text).returncode

    shorter, longer = (tool("export", name, "--to", form, "--delays", delays).stdout
                       for delays in (SHORTER, LONGER))
    assert "were given with --delays" in shorter
    assert exit_code(shorter) == exit_code(as_fragment(longer)) == 0
    assert exit_code(shorter, "--delays", LONGER) == 1


def test_the_waits_of_our_own_node_are_checked_against_those_given(tool):
    own = EXAMPLE.replace("pwms =", "innolux,delays-ms = <20 500 100 5 1000>; pwms =")
    assert tool("check", "-", "--delays", SHORTER, data=own).returncode == 0
    for text in (own, EXAMPLE):
        done = tool("check", "-", "--delays", "25,600,200,10,1500", data=text)
        assert done.returncode == 1 and "VCC off to VCC on" in done.stdout


def test_the_option_outranks_the_capture(tool):
    text = capture(head=[*HEAD, "delays 25,600,200,10,1201"]) + "innolux-pid: end\n"
    assert tool("trace", "-", data=text).returncode == 1
    assert tool("trace", "-", "--delays", "25 600 200 10 1200", data=text).returncode == 0


def test_the_boot_script_waits_as_given(tool):
    assert "sleep 1.410" in tool("export", "s370", "--to", "u-boot", "--delays", LONGER).stdout


@pytest.mark.parametrize("delays", ["", "1200", "25,600,200,10", "25,600,200,10,1200000", "a,b"])
def test_waits_that_cannot_be_meant_are_refused(tool, delays):
    done = tool("export", "s370", "--to", "rk628", "--delays", delays)
    assert done.returncode == 2 and "five waits" in done.stderr
