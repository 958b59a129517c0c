# SPDX-License-Identifier: GPL-2.0-only
"""The RK628 under its DRM driver, in the device trees of Rockchip's Linux 5.10."""

from collections.abc import Iterator
from fractions import Fraction

from ..stacks import RK628_DRM, Setup
from ..text import BadInput, number
from ..timing import Timing
from .base import Found
from .fdt import Node
from .rockchip_nodes import read_supply
from .timing_node import enabled, parse, shown

GVI_DEFAULT_LANES = 4
LINKS = {"gvi": "V-by-One", "lvds": "LVDS"}
SCALER, PHY = "&rk628_post_process", "&rk628_combtxphy"


def is_scaler(node: Node) -> bool:
    return node.name == SCALER or "rockchip,rk628-post-process" in node.strings("compatible")


def source_of(panel: Node) -> Node | None:
    """The node at the other end of the panel's first link"""
    for node in panel.walk():
        if end := node.first_target("remote-endpoint"):
            while end.parent and end.name.startswith(("endpoint", "port")):
                end = end.parent
            return end
    return None


def input_of(timings: Node) -> Timing:
    native = (timings.follow("native-mode") if "native-mode" in timings.values
              else next(iter(timings.children.values()), None))
    if not native:
        raise BadInput("its native-mode is not in this input")
    return parse(native)


def faults_of_scaling(source: Timing, sent: Timing) -> Iterator[str]:
    """The scaler takes its clock and the start of each frame from its input."""
    khz = (sent.clock_khz * source.v.active * source.h.total
           // max(sent.v.active * sent.h.total, 1))
    if source.v.total * sent.v.active != sent.v.total * source.v.active:
        yield ("the RK628's input needs the same share of blank lines as the panel's timing, "
               f"which shows {sent.v.active} of {sent.v.total}")
    elif source.clock_khz != khz:
        yield (f"the RK628's input needs a clock of {number(Fraction(khz, 1000))} MHz, to have the "
               "frame rate of the panel's timing")


def read_scaler(root: Node, found: Found) -> None:
    scaler = next(filter(is_scaler, root.walk()), None)
    if scaler and not enabled(scaler):
        found.board_faults.append(f"{shown(scaler)} is disabled, so the RK628 sends nothing")
    elif scaler and found.timing and (timings := scaler.children.get("display-timings")):
        try:
            found.board_faults += faults_of_scaling(input_of(timings), found.timing)
        except BadInput as error:
            found.undecided.append(f"{shown(timings)}: {error}")


def read_bridge(panel: Node, found: Found) -> None:
    """If the RK628's V-by-One or LVDS node feeds `panel`, add the chip's settings to `found`."""
    output = source_of(panel)
    if not output:
        return
    link = next((link for name, link in LINKS.items() if output.name == f"&rk628_{name}"
                 or f"rockchip,rk628-{name}" in output.strings("compatible")), None)
    if not link:
        return
    if not found.setup:  # our driver keeps the waits
        found.setup = Setup(RK628_DRM)
        read_supply(panel.follow("power-supply"), None, None, found.setup)
        found.setup.figures.clear()
    found.setup.link = link
    if link == "V-by-One":
        found.setup.figures.pop("bits", None)
        found.setup.figures |= {"lanes": output.cell("rockchip,lane-num") or GVI_DEFAULT_LANES,
                                "regions": 2 if "rockchip,division-mode" in output.values else 1}
    found.output = found.output or shown(panel)

    read_scaler(panel.root, found)
    # Rockchip's rk628.dtsi leaves each part of the chip disabled.
    for label in (SCALER, PHY) if output.name.startswith("&") else ():
        part = panel.root.children.get(label)
        if not part or "status" not in part.values or not enabled(part):
            found.board_faults.append(f'nothing here enables {label}; give it status = "okay"')
