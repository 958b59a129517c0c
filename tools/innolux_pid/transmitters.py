# SPDX-License-Identifier: GPL-2.0-only
"""What each transmitter can do, by its driver's source. docs/driving.md has this for users."""

from dataclasses import dataclass, replace

from .figures import Model
from .text import number
from .timing import Timing

SIGNAL_FIRST = "it starts the signal before VCC and ends it after, which can overstress the panel"
BITS_A_PIXEL, MAX_DSI_LANES = 24, 4


@dataclass(frozen=True)
class Transmitter:
    key: str  # for `fit --via`
    name: str
    compatibles: tuple[str, ...]
    # "LVDS", "V-by-One", or "DSI" for a host that feeds a transmitter
    link: str = "LVDS"
    links: int = 2
    bits: int = 8
    # The transmitter's outputs are in child nodes. This tells two drivers of one compatible apart.
    in_children: bool = False
    # The transmitter is also the display controller, so it has no input port.
    is_controller: bool = False

    # A second link needs the panel's second port.
    both_ports: bool = True
    # The numbers of the transmitter's two output ports, if one node has both
    ports: tuple[int, ...] = ()
    # The property that enables the second link, followed by its values unless it is boolean
    dual: tuple[str, ...] = ()
    # A property that names the node of the other link, and one that marks that node
    companion: str = ""
    secondary: str = ""
    # The transmitter can send the even pixels on its first link.
    swaps: bool = False

    # A property of the transmitter that overrides the panel's data-mapping
    own_mapping: str = ""
    needs_data_mapping: bool = False
    # The transmitter's node needs one of these properties, or nothing stops the signal.
    stopped_by: tuple[str, ...] = ()
    # The compatibles of further nodes that must be enabled
    needs: tuple[str, ...] = ()
    # The video port that feeds the transmitter must feed no other output.
    alone: bool = False

    # The lowest pixel clock, the highest with one link, and the highest with two links
    khz: tuple[int, int, int] = (0, 2**32, 2**32)
    # With two links, the driver changes every clock to forces_khz. With any number of links, it
    # caps the clock at lowers_to_khz.
    forces_khz: int = 0
    lowers_to_khz: int = 0
    # The PLL rate that a DSI host divides by a whole number to get the bit rate of its lanes
    pll_hz: int = 0
    flaw: str = ""


RCAR = "renesas,{}-lvds".format
TRANSMITTERS = (
    Transmitter("ldb", "NXP i.MX8MP LDB", ("fsl,imx8mp-ldb",), ports=(1, 2),
                khz=(0, 80_000, 160_000)),
    Transmitter("sn65dsi84", "TI SN65DSI84", ("ti,sn65dsi84",), ports=(2, 3), swaps=True,
                stopped_by=("enable-gpios",), khz=(25_000, 154_000, 154_000)),
    Transmitter("sn65dsi83", "TI SN65DSI83", ("ti,sn65dsi83",), links=1,
                stopped_by=("enable-gpios",), khz=(25_000, 154_000, 154_000)),
    Transmitter("oldi", "TI AM62 OLDI", ("ti,am625-dss",), in_children=True,
                companion="ti,companion-oldi", secondary="ti,secondary-oldi"),
    Transmitter("rk3288", "Rockchip RK3288", ("rockchip,rk3288-lvds",), both_ports=False,
                dual=("rockchip,output", "duallvds"), needs_data_mapping=True,
                needs=("rockchip,display-subsystem",)),
    Transmitter("codec", "A chip with no registers", ("lvds-encoder", "thine,thc63lvdm83d"),
                links=4, bits=10, both_ports=False, swaps=True,
                stopped_by=("powerdown-gpios", "power-supply")),
    Transmitter("imx8qm", "NXP i.MX8QM LDB", ("fsl,imx8qm-ldb",), in_children=True,
                khz=(0, 150_000, 300_000)),
    Transmitter("imx8qxp", "NXP i.MX8QXP LDB", ("fsl,imx8qxp-ldb",), in_children=True,
                companion="fsl,companion-ldb", swaps=True, khz=(0, 150_000, 170_000)),
    Transmitter("imx6", "NXP i.MX6 LDB", ("fsl,imx6q-ldb", "fsl,imx53-ldb"), in_children=True,
                both_ports=False, dual=("fsl,dual-channel",), own_mapping="fsl,data-mapping",
                khz=(0, 85_000, 170_000)),
    Transmitter("rcar", "Renesas R-Car D3, E3 and RZ/G2E",
                tuple(map(RCAR, ("r8a774c0", "r8a77990", "r8a77995"))),
                companion="renesas,companion", swaps=True, lowers_to_khz=148_500),
    Transmitter("rcar-single", "Other Renesas SoCs", tuple(map(RCAR, (
        "r8a7742", "r8a7743", "r8a7744", "r8a774a1", "r8a774b1", "r8a774e1", "r8a7790", "r8a7791",
        "r8a7793", "r8a7795", "r8a7796", "r8a77961", "r8a77965", "r8a77970", "r8a77980"))),
        links=1, lowers_to_khz=148_500),
    Transmitter("tc358775", "Toshiba TC358775", ("toshiba,tc358775", "toshiba,tc358765"),
                ports=(1, 2), khz=(0, 135_000, 270_000)),
    Transmitter("lt9211", "Lontium LT9211", ("lontium,lt9211",), ports=(2, 3), swaps=True,
                khz=(25_000, 176_000, 176_000)),
    Transmitter("stm32", "ST STM32MP25", ("st,stm32mp25-lvds",), ports=(1, 2), swaps=True,
                flaw=SIGNAL_FIRST),
    Transmitter("allwinner", "Allwinner", (
        "allwinner,sun4i-a10-tcon", "allwinner,sun6i-a31-tcon", "allwinner,sun7i-a20-tcon",
        "allwinner,sun7i-a20-tcon0", "allwinner,sun8i-a33-tcon", "allwinner,sun8i-a83t-tcon-lcd"),
        links=1, is_controller=True),
    Transmitter("px30", "Rockchip PX30", ("rockchip,px30-lvds",), links=1,
                needs_data_mapping=True, needs=("rockchip,display-subsystem",)),
    Transmitter("pi4", "Raspberry Pi 4", ("brcm,bcm2711-dsi1",), "DSI", is_controller=True,
                needs=("brcm,bcm2711-vc5", "brcm,bcm2711-pixelvalve1"), pll_hz=3 * 10**9),

    # The drivers of vendors' kernels
    Transmitter("rk3568", "Rockchip, RK3568", ("rockchip,rk3568-lvds",), dual=("dual-channel",),
                swaps=True, needs=("rockchip,display-subsystem",), alone=True),
    Transmitter("nxp-ldb", "NXP, i.MX8MP", ("fsl,imx8mp-ldb",), in_children=True, both_ports=False,
                dual=("fsl,dual-channel",), own_mapping="fsl,data-mapping", forces_khz=148_500),
    Transmitter("ti-oldi", "TI, AM62", ("ti,am625-dss",), is_controller=True, ports=(0, 2),
                flaw=SIGNAL_FIRST),
    Transmitter("rk628-lvds", "Rockchip, RK628 with LVDS", ("rockchip,rk628-lvds",),
                both_ports=False, swaps=True, dual=(
                    "rockchip,link-type", "dual-link-odd-even-pixels",
                    "dual-link-even-odd-pixels")),
    Transmitter("rk628-gvi", "Rockchip, RK628 with V-by-One", ("rockchip,rk628-gvi",), "V-by-One",
                links=8, bits=10),
)


@dataclass(frozen=True)
class Path:
    """The known parts that a timing goes through, from the panel's transmitter backwards"""

    parts: tuple[Transmitter, ...] = ()
    dsi_lanes: int = MAX_DSI_LANES

    def divided_khz(self, part: Transmitter, divider: int) -> int:
        return part.pll_hz // divider // (BITS_A_PIXEL // self.dsi_lanes) // 1000

    def sent(self, model: Model, timing: Timing) -> Timing:
        """The timing that the panel gets, once the drivers have adjusted the mode"""
        for part in reversed(self.parts):
            khz, h = timing.clock_khz, timing.h
            if part.pll_hz:  # the next faster clock, and a front porch that keeps the frame rate
                khz = self.divided_khz(part, max(self.divided_khz(part, 1) // khz, 1))
                h = h._replace(front=max(h.front + h.total * khz // timing.clock_khz - h.total, 0))
            elif part.forces_khz and model.lanes == 2:
                khz = part.forces_khz
            elif part.lowers_to_khz:
                khz = min(khz, part.lowers_to_khz)
            if khz != timing.clock_khz:
                timing = replace(timing, clock_hz=khz * 1000, h=h)
        return timing

    def refusal(self, model: Model, khz: int) -> str | None:
        for part in self.parts:
            low, high = part.khz[0], part.khz[min(model.lanes, 2)]
            if not low <= khz <= high:
                return (f"the {part.name} takes {'at least' if khz < low else 'at most'} "
                        f"{number((low if khz < low else high) / 1000)} MHz, and not "
                        f"{number(khz / 1000)}")
        return None

    def clocks_near(self, model: Model, clock_hz: int) -> list[int]:
        """The clocks that this path sends unchanged, the nearest to `clock_hz` first"""
        offer, tries = model.tables[0].offer, {clock_hz // 1000}
        for part in self.parts:
            tries |= {*part.khz, part.forces_khz, part.lowers_to_khz}
            tries |= {self.divided_khz(part, divider) for divider in range(1, 256)}
        return sorted((khz * 1000 for khz in tries if 0 < khz < 2**32
                       and not self.refusal(model, khz)
                       and self.sent(model, replace(offer, clock_hz=khz * 1000)).clock_khz == khz),
                      key=lambda hz: (abs(hz - clock_hz), hz))

    def options(self) -> str:
        """The options that select this path in `innolux-pid fit`"""
        return " ".join([*(f"--via {part.key}" for part in self.parts),
                         *[f"--dsi-lanes {self.dsi_lanes}"] * (self.dsi_lanes != MAX_DSI_LANES)])
