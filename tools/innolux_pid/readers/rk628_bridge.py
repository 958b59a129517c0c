# SPDX-License-Identifier: GPL-2.0-only
"""The RK628 under its DRM driver, in the device trees of Rockchip's Linux 5.10."""

from ..stacks import RK628_DRM, Setup
from .base import Found
from .fdt import Node
from .rockchip_nodes import read_supply
from .timing_node import shown

GVI_DEFAULT_LANES = 4


def source_of(panel: Node) -> Node | None:
    """The node at the other end of the panel's first link"""
    for node in panel.walk():
        if end := node.first_target("remote-endpoint"):
            while end.parent and end.name.startswith(("endpoint", "port")):
                end = end.parent
            return end
    return None


def read_gvi_bridge(panel: Node, found: Found) -> None:
    """The chip's DRM driver has a node of its own for V-by-One, which leads to a panel's."""
    gvi = source_of(panel)
    if not gvi or not (gvi.name == "&rk628_gvi"
                       or "rockchip,rk628-gvi" in gvi.strings("compatible")):
        return
    if not found.setup:  # our driver keeps the waits
        found.setup = Setup(RK628_DRM)
        read_supply(panel.follow("power-supply"), None, None, found.setup)
        found.setup.figures.clear()
    found.setup.link = "V-by-One"
    found.setup.figures.pop("bits", None)
    found.setup.figures |= {"lanes": gvi.cell("rockchip,lane-num") or GVI_DEFAULT_LANES,
                            "regions": 2 if "rockchip,division-mode" in gvi.values else 1}
    found.output = found.output or shown(panel)
