# SPDX-License-Identifier: GPL-2.0-only
"""The RK628 and simple-panel, in the device trees of Rockchip's own kernels."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from ..description import SUPPLY
from ..stacks import LATE_OFF_MS, RK628, SIMPLE_PANEL, Setup
from ..text import BadInput, number
from ..timing import Timing
from . import backlight
from .base import Found, attempt
from .described import model_of
from .fdt import Node
from .timing_node import DISABLED, delays_of, enabled, parse, shown

RK628_TIMINGS = ("src-timing", "dst-timing")
DELAYS = [f"{step}-delay-ms" for step in ("prepare", "reset", "init", "enable", "disable",
                                          "unprepare")]
HDMI_IN = ("rk628-hdmi-in", "rk628,hdmi-in")
PROPERTIES = (*DELAYS, *("panel-" + name for name in DELAYS), "backlight", "panel-backlight",
              "power-supply", "panel-power-supply", "off-on-delay-us", "bus-format", "link-type",
              "gvi,lanes", "rockchip,division-mode", "rk628-hdmi-out", "rk628,hdmi-out",
              *HDMI_IN, "plugin-det-gpios", "interrupts", "force-output", "vin-supply",
              "rockchip,lane-num", "rockchip,link-type", "remote-endpoint",
              "reset-gpios", "reset-gpio", *backlight.PROPERTIES)
# The bytes a pixel and bits a colour of the RK628's V-by-One. Other names count as rgb888.
GVI_FORMATS = {"rgb666": (3, 6), "rgb888": (4, 8), "rgb101010": (4, 10), "yuyv8": (3, 8),
               "yuyv10": (3, 10)}
# The bits a colour of the LVDS formats among the kernel's media bus codes
LVDS_BITS = {0x1010: 6, 0x1011: 8, 0x1012: 8}


def total(*delays: int | None) -> int | None:
    return None if all(delay is None for delay in delays) else sum(filter(None, delays))


def read_supply(node: Node | None, before_ms: int | None, after_ms: int | None,
                setup: Setup) -> None:
    """The stack sleeps `before_ms` from VCC to the signal, and `after_ms` once VCC is off."""
    setup.supply_of = model_of(node, SUPPLY)
    if setup.supply_of:
        setup.supply_of = setup.supply_of.with_waits(delays_of(node))
        waits = setup.supply_of.waits
        setup.figures |= {"vcc-to-signal": total(waits["vcc_to_signal"], before_ms),
                          "signal-off-to-vcc-off": LATE_OFF_MS + waits["signal_off_to_vcc_off"],
                          "vcc-off-time": waits["vcc_off"]}
        return
    delay_us = node.cell("off-on-delay-us") if node else None
    off_times = [ms for ms in (after_ms, delay_us and delay_us // 1000) if ms is not None]
    setup.figures |= {"vcc-to-signal": before_ms, "vcc-off-time": max(off_times, default=None)}


def simple_panel(node: Node) -> Setup:
    prepare, reset, init, enable, disable, unprepare = map(node.cell, DELAYS)
    setup = Setup(SIMPLE_PANEL, figures={"bits": LVDS_BITS.get(node.cell("bus-format") or 0),
                                         "dark-to-signal-off": disable})
    read_supply(node.follow("power-supply"), total(prepare, reset, init), unprepare, setup)
    backlight.read(node.follow("backlight"), enable, setup)
    return setup


def read_gvi(node: Node, setup: Setup) -> None:
    name = "".join(node.strings("bus-format")[:1])
    size, bits = GVI_FORMATS.get(name, GVI_FORMATS["rgb888"]) if name else (None, None)
    setup.link = "V-by-One"
    setup.figures |= {"lanes": node.cell("gvi,lanes") or 0, "bytes": size, "bits": bits,
                      "regions": 2 if "rockchip,division-mode" in node.values else 1}


def read_lvds(node: Node, found: Found, setup: Setup) -> None:
    name = "".join(node.strings("bus-format")[:1])
    link_type = "".join(node.strings("link-type")[:1])
    setup.link = "LVDS"
    setup.figures["lanes"] = 2 if link_type.startswith("dual_link_") else 1
    if name:
        setup.figures["bits"] = 6 if name.endswith("_18") else 8
    else:
        setup.figures["bits"] = LVDS_BITS.get(node.cell("bus-format") or 0)
    if "left" in link_type:
        found.faults.append(f"link-type {link_type} splits the picture into halves; the panel "
                            "takes odd and even pixels")


def read_delays(chip: Node, setup: Setup) -> None:
    prepare, reset, init, enable, disable, unprepare = (chip.cell("panel-" + name)
                                                        for name in DELAYS)
    read_supply(chip.follow("panel-power-supply"), total(prepare, reset, init), None, setup)
    if setup.link == "LVDS":
        del setup.figures["vcc-to-signal"]
    setup.figures |= {"dark-to-signal-off": disable, "signal-without-vcc": unprepare or 0}
    backlight.read(chip.follow("panel-backlight"), enable, setup)


def forced_timing(chip: Node) -> Node | None:
    """The force_timing node that the SoC's HDMI sends to the RK628, if there is one.

    The RK628 then follows that timing instead of src-timing.
    """
    return next((node.children["force_timing"] for node in chip.root.walk()
                 if not chip.values.keys().isdisjoint(HDMI_IN) and enabled(node)
                 and "force-output" in node.values and "force_timing" in node.children), None)


def input_of(timings: Node) -> Node:
    return forced_timing(timings.parent or timings) or timings.children["src-timing"]


def read_input(chip: Node, found: Found) -> None:
    if chip.values.keys().isdisjoint(HDMI_IN):
        return
    if "plugin-det-gpios" not in chip.values and not forced_timing(chip):
        found.faults.append("without plugin-det-gpios the HDMI input gives no EDID, and nothing "
                            "here makes the source send; give &hdmi force-output and a "
                            "force_timing")
    if "plugin-det-gpios" in chip.values and "interrupts" not in chip.values:
        found.faults.append("with plugin-det-gpios and no interrupts, the driver does not look at "
                            "an HDMI cable that is already in")


def sent_timing(timings: Node, found: Found) -> Timing:
    """The chip has no frame buffer, so the panel gets the source's frame rate."""
    if lacking := [name for name in RK628_TIMINGS if name not in timings.children]:
        raise BadInput(f"an RK628 needs {' and '.join(lacking)} too")
    source, given = parse(input_of(timings)), parse(timings.children["dst-timing"])
    khz = int(source.refresh * given.h.total * given.v.total / 1000)
    if not 0 < khz < 2**32 // 1000:
        raise BadInput(f"the two timings give the panel a clock of {khz} kHz")
    if khz != given.clock_khz:
        found.notes.append(f"The panel gets the frame rate of {input_of(timings).name}, and so "
                           f"{number(Fraction(khz, 1000))} MHz, whatever dst-timing gives.")
    return replace(given, clock_hz=khz * 1000)


def read_rk628(chip: Node, timings: Node) -> Found:
    setup = Setup(RK628)
    found = Found(f"{shown(timings)}/dst-timing", output=f"{shown(chip)} (RK628)", setup=setup)
    for name, child in chip.children.items():
        if name in ("rk628-gvi", "rk628-gvi-out"):
            read_gvi(child, setup)
        elif name in ("rk628-lvds", "rk628-lvds-out"):
            read_lvds(child, found, setup)
    read_delays(chip, setup)
    read_input(chip, found)
    if "compatible" in chip.values and chip.values.keys().isdisjoint(("reset-gpios", "reset-gpio")):
        found.board_faults.append("reset-gpios: missing, so the RK628's probe would fail")

    if not enabled(chip):
        found.passed_over = DISABLED
    elif not setup.link and any(name.endswith(("hdmi-out", "-dsi", "dsi-out"))
                                for name in (*chip.values, *chip.children)):
        found.passed_over = "it goes out as HDMI or DSI"
    return attempt(found, partial(sent_timing, timings, found))


def read_rk628s(root: Node, others: list[Found]) -> list[Found]:
    """Read each RK628, and mark the timings in `others` that are only its input as passed over."""
    founds = []
    for timings in root.walk():
        if timings.children.keys().isdisjoint(RK628_TIMINGS):
            continue
        found = read_rk628(timings.parent or timings, timings)
        founds.append(found)
        if found.timing and not found.passed_over:
            source = parse(input_of(timings))
            for other in others:
                if other.timing and (other.timing.h, other.timing.v) == (source.h, source.v):
                    other.passed_over = other.passed_over or "it feeds the RK628"
    return founds
