# SPDX-License-Identifier: GPL-2.0-only
"""Of what an input holds, the timing that the panel gets is the one that is checked."""

import difflib
import json
import subprocess
from dataclasses import replace

import forms
import pytest
from forms import FORMS
from test_readers import GOOD, OTHER, SLOW, as_form_has_it, read

from innolux_pid.text import BadInput


def rockchip_axes(timing):
    return "".join(f" {name}: {' '.join(map(str, axis.edges))}\n"
                   for name, axis in (("H", timing.h), ("V", timing.v)))


def video_port(timing, *connectors):
    khz = timing.clock_khz
    return ("Video Port0: ACTIVE\n"
            + "".join(f" Connector:{name}\tEncoder: X-1\n" for name in connectors)
            + f" clk[{khz}] real_clk[{khz}] type[48] flag[5]\n{rockchip_axes(timing)}")


def u_boot(timing, head):
    return f"{head} mode clock {timing.clock_khz} kHz, flags[5]\n{rockchip_axes(timing)}"


@pytest.mark.parametrize("text", [
    video_port(OTHER, "HDMI-A-1") + video_port(GOOD, "LVDS-1"),
    video_port(GOOD, "LVDS-1", "HDMI-A-1") + video_port(OTHER, "DP-1"),
    "".join(f"{side}\n Display mode:\n clk[1] real_clk[{timing.clock_khz}] flag[5]\n"
            + rockchip_axes(timing) for side, timing in (("input: HDMI", OTHER),
                                                         ("output: LVDS", GOOD))),
    u_boot(GOOD, "Detailed"),
    u_boot(OTHER, "hdmi@fe0a0000:  detailed") + u_boot(GOOD, "lvds@ff96c000:  detailed"),
    f"monitor = HDMI-A-1, modeline {forms.bare(OTHER)}, 0x0, 1\n"
    f"monitor=LVDS-1,modeline {forms.bare(GOOD)},1280x0,1.5,transform,1\n",
    f"output LVDS-1 modeline {forms.bare(GOOD)} pos 0 0 adaptive_sync off\n",
    f"Modeline a {forms.bare(GOOD)} HSkew 0 VScan 1\n",
], ids=range(8))
def test_the_panels_timing_is_found(text):
    assert read(text) == [GOOD]


def test_a_misspelt_flag_is_no_further_field():
    with pytest.raises(BadInput, match="no flag"):
        read(f"Modeline a {forms.bare(GOOD)} interlaced")


@pytest.mark.parametrize("options", ["-X", "-Xs", "-F"])
def test_edid_decode_in_other_formats(options):
    timing = replace(GOOD, clock_hz=125_000_000)  # a whole number of picoseconds
    said = subprocess.run(["edid-decode", options], input=forms.edid(timing), capture_output=True)
    assert read(said.stdout) == [timing]


def timing_list(native, **timings):
    nodes = "".join(timing.node().replace("panel-timing", f"{label}: {label}") + "\n"
                    for label, timing in timings.items())
    return f"&ldb {{\ndisplay-timings {{\nnative-mode = <&{native}>;\n{nodes}}};\n}};\n"


@pytest.mark.parametrize("head", ["", "/dts-v1/;\n/plugin/;\n"])
def test_a_native_mode_that_is_elsewhere_is_refused(head):
    with pytest.raises(BadInput, match="native-mode.* is not in this input"):
        read(head + timing_list("absent", bar=GOOD))


def diff(before, after, context):
    return "".join(difflib.unified_diff(before.splitlines(True), after.splitlines(True), "a/x",
                                        "b/x", n=context))


@pytest.mark.parametrize("context", range(2, 14))
def test_a_node_that_a_patch_only_cuts_is_passed_over(context):
    before = timing_list("old", old=OTHER)
    assert read(diff(before, timing_list("bar", bar=GOOD, old=OTHER), context)) == [GOOD]


@pytest.mark.parametrize("context", range(1, 6))
def test_a_struct_that_a_patch_only_cuts_is_passed_over(context):
    old, new = (FORMS["drm_display_mode"](each).replace(", ", ",\n") for each in (OTHER, GOOD))
    added = new.splitlines()
    lines = [*(" " + line for line in old.splitlines()[-context:]),
             *("+" + line for line in added),
             *(" " + line for line in old.splitlines()[:context])]
    assert read("\n".join([f"@@ -1,{2 * context} +1,{len(lines)} @@", *lines])) == [GOOD]


def test_a_cut_node_that_a_patch_changes_is_refused():
    text = timing_list("bar", bar=GOOD)
    with pytest.raises(BadInput):
        read(diff(text, text.replace("<40>", "<44>"), 3))


def fb_values(timing):
    (width, right, hsync, left), (height, lower, vsync, upper) = timing.h, timing.v
    return (f'{{ "a, b", 60, {width}, {height}, {forms.picoseconds(timing)}, /* ps */\n{left}, '
            f"{right},\n{upper}, {lower},\n{hsync}, {vsync},\n"
            "FB_SYNC_HOR_HIGH_ACT | FB_SYNC_VERT_HIGH_ACT, FB_VMODE_NONINTERLACED, 0, },\n")


@pytest.mark.parametrize("text", [
    f"static struct fb_videomode modes[] = {{\n{fb_values(GOOD)}}};\n",
    fb_values(GOOD), fb_values(GOOD).replace('"a, b"', '.name = "a"'),
    f"struct board board = {{ .bus = -1, .mode = {fb_values(GOOD)} }};\n"], ids=range(4))
def test_members_may_be_given_by_position(text):
    assert read(text) == [as_form_has_it("fbset", GOOD)]


def test_a_positional_struct_counts_beside_a_named_one():
    named = FORMS["fb_videomode"](GOOD)
    assert read(named + fb_values(SLOW))[1:] == [as_form_has_it("fbset", SLOW)]
    assert read(f"{named}struct videomode vm = {{ 132000000, 1920, 64, 96, 40, 1080, 10, 36, 6,\n"
                "DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH };")[1] == SLOW
    with pytest.raises(BadInput, match="only if its members are named"):
        read(f"{named}struct display_timing t = {{ {{ 1, 2, 3 }}, {{ 4, 5, 6 }} }};")


@pytest.mark.parametrize("selection, used", [
    ("", True), ("{0}_group=2\n{0}_mode=87\n", True), ("{0}_mode=35\n{0}_mode=0x57\n", True),
    ("[none]\n{0}_mode=35\n[all]\n", True), ("{0}_group=2\n{0}_mode=35\n", False),
    ("{0}_group=1\n{0}_mode=87\n", False)])
@pytest.mark.parametrize("port", ["dpi", "hdmi"])
def test_the_pis_timings_count_only_where_they_are_selected(port, selection, used):
    text = selection.format(port) + (f"{port}_timings=1920 0 64 40 96 1080 0 10 6 36 0 0 0 60 0 "
                                     "144000000 3\n")
    if used:
        assert read(text) == [as_form_has_it("config.txt", GOOD)]
    else:
        with pytest.raises(BadInput, match=f"counts only with {port}_"):
            read(text)


@pytest.mark.parametrize("text", [
    *(f'mode: "a": 60 144000 {forms.edges(GOOD)} 0x48 {5 | 1 << bit:#x}'
      for bit in (4, 5, 11, 12, 13, 14)),
    json.dumps({"mode": forms.mode_json(GOOD) | {"vscan": 2}}),
    f"#0 a 60.00 {forms.edges(GOOD)} 144000 flags: phsync, clkdiv2; type: driver",
    forms.xrandr(GOOD).replace("MHz", "MHz ClockDivideBy2"),
    forms.xrandr(GOOD).replace("MHz", "MHz DoubleClock"),
    "1920x1080 144.000 1920/64/40/96 1080/10/6/36 60 (60.00) 0x2005 0x48",
    "1920x1080@60.00 144.000 1920/64/40/96/+ 1080/10/6/36/+ 60 (60.00) P|D clkdiv2",
    f"Modeline a {forms.bare(GOOD)} VScan 2",
    f'{{ DRM_MODE("a", 0, 144000, 1920, 1984, 2024, 2120, 0, {str(GOOD.v.edges)[1:-1]}, 2, 0) }}',
    f'{{ DRM_MODE("a", 0, 144000, 1920, 1984, 2024, 2120, 0, {str(GOOD.v.edges)[1:-1]}, 0, '
    "DRM_MODE_FLAG_CLKDIV2) }"], ids=range(15))
def test_a_flag_that_changes_the_clock_or_the_lines_is_illegal(tool, text):
    done = tool("check", "s370", "-", data=text)
    assert done.returncode == 1 and "must be progressive" in done.stdout
