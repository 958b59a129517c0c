# SPDX-License-Identifier: GPL-2.0-only
"""The RK628 and simple-panel, for Rockchip's own kernels and U-Boot."""

from ..model import Model
from ..stacks import RK628, SIMPLE_PANEL, lvds_before_vcc
from ..text import BadInput
from ..timing import Timing
from .overlay import (ADAPT, eight_bit_mapping, modules_remark, overlay, straps,
                      supplies_and_backlight, timing_node, with_status)

MAX_LVDS_LINKS = 2
RK628_RATED_LINES = 2160
BUS_FORMATS = {"vesa": "<0x1011>; /* MEDIA_BUS_FMT_RGB888_1X7X4_SPWG */",
               "jeida": "<0x1012>; /* MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA */"}
RGB888 = "0x100a"


def require_links(model: Model, sender: str) -> None:
    if model.link == "LVDS" and model.lanes > MAX_LVDS_LINKS:
        raise BadInput(f"the {model.name} takes {model.lanes} LVDS links, and {sender} has "
                       f"{MAX_LVDS_LINKS} at most; use a converter board, with --to edid")


def rk628_output(model: Model) -> str:
    """The RK628's output node, with the property names that all of Rockchip's kernels know"""
    if model.link == "LVDS":
        return f"""rk628-lvds {{
            bus-format = "{eight_bit_mapping(model)}_24";
            link-type = "{"dual_link_odd_even_pixels" if model.lanes == 2 else "single_link"}";
        }};"""
    return f"""rk628-gvi {{
        bus-format = "{"rgb101010" if model.bits == 10 else "rgb888"}";
        gvi,lanes = <{model.lanes}>;
    }};"""


def rk628(model: Model, timing: Timing) -> str:
    require_links(model, "the RK628")
    remarks = [
        "src-timing is what the SoC must send. The chip gives no EDID here, so force_timing makes "
        "the SoC's HDMI send it; also route a video port to that. Both may have a smaller raster, "
        "which the chip scales, but the panel gets their frame rate. For a source that needs an "
        "EDID, give the chip plugin-det-gpios and its interrupt instead.",
        "Do not add panel-unprepare-delay-ms: it is slept with the signal on. Rockchip's Linux "
        "5.10.160 reads neither the delays nor panel-power-supply, so use a later kernel.",
        modules_remark(model),
        straps(model, eight_bit_mapping(model) if model.link == "LVDS" else "")]
    if model.link == "LVDS":
        remarks.insert(0, f"CHANGE THE DRIVER FIRST: {lvds_before_vcc(model)}.")
    if timing.v.active > RK628_RATED_LINES:
        remarks.append(f"The chip is rated for {RK628_RATED_LINES} lines. Its registers and its "
                       f"driver take {timing.v.active}, but only a real chip can show that it "
                       "sends them.")
    return overlay(RK628, model, timing, remarks, f"""
        &{{/}} {{
            {supplies_and_backlight(model)}
        }};

        /* ADAPT: the backlight's PWM, with its pin multiplexing */
        {with_status("okay", "pwm0")}

        /* ADAPT: leave this out for RGB. */
        &hdmi {{
            status = "okay";
            force-output;
            force-bus-format = <{RGB888}>; /* MEDIA_BUS_FMT_RGB888_1X24 */

            {timing_node("force_timing", timing)}
        }};

        /* ADAPT: the chip's bus. The chip may also need its 24 MHz clock, and enable-gpios. */
        &i2c0 {{
            status = "okay";
            #address-cells = <1>;
            #size-cells = <0>;

            rk628@50 {{
                compatible = "rockchip,rk628";
                reg = <0x50>; {ADAPT}
                reset-gpios = <&gpio0 4 1>; {ADAPT}
                rk628,hdmi-in; /* ADAPT: or rk628,rgb-in */

                panel-power-supply = <&panel_supply>;
                panel-backlight = <&panel_backlight>;
                panel-enable-delay-ms = <{model.enable_delay_ms}>;
                panel-disable-delay-ms = <{model.waits["dark_to_signal_off"]}>;

                {rk628_output(model)}

                display-timings {{
                    {timing_node("src-timing", timing)}

                    {timing_node("dst-timing", timing)}
                }};
            }};
        }};
    """)


def transmitter(label: str, pixels: str, *properties: str) -> str:
    own = "\n".join([*properties, 'status = "okay";'])
    return f"""&{label} {{
        {own}

        ports {{
            #address-cells = <1>;
            #size-cells = <0>;

            port@1 {{
                reg = <1>;

                lvds_out_{pixels}: endpoint {{
                    remote-endpoint = <&panel_in_{pixels}>;
                }};
            }};
        }};
    }};"""


def panel_port(number: int, pixels: str) -> str:
    phase = f"\ndual-lvds-{pixels}-pixels;" * (pixels != "all")
    return f"""port@{number} {{
        reg = <{number}>;{phase}

        panel_in_{pixels}: endpoint {{
            remote-endpoint = <&lvds_out_{pixels}>;
        }};
    }};"""


def simple_panel(model: Model, timing: Timing) -> str:
    if model.link != "LVDS":
        raise BadInput(f"the {model.name} takes {model.link}, which no Rockchip SoC sends; "
                       "use --to rk628")
    require_links(model, "a Rockchip SoC")
    width_mm, height_mm = model.size_mm(timing)
    mapping, dual = eight_bit_mapping(model), model.lanes == 2
    links = ["odd", "even"] if dual else ["all"]
    ports = "\n\n".join(panel_port(*each) for each in enumerate(links))
    parts = ["video_phy0", *["video_phy1"] * dual, "lvds_in_vp1", *["lvds1_in_vp1"] * dual]
    transmitters = "\n\n".join([transmitter("lvds", links[0], *["dual-channel;"] * dual),
                                *[transmitter("lvds1", "even")] * dual])
    remarks = [
        "Never add an innolux compatible to the panel's node: these kernels write into any panel "
        "that shows a logo as if it were simple-panel's.",
        "An RK3568 needs both ports; with one it swaps odd and even pixels. " * dual
        + "Video port 1 must feed no other output, so this turns off dsi0, which the evaluation "
        "board has there.",
        modules_remark(model) + " U-Boot has a driver for neither, so its logo is turned off.",
        straps(model, mapping)]
    return overlay(SIMPLE_PANEL, model, timing, remarks, f"""
        &{{/}} {{
            {supplies_and_backlight(model)}

            panel {{
                compatible = "simple-panel";
                power-supply = <&panel_supply>;
                backlight = <&panel_backlight>;
                bus-format = {BUS_FORMATS[mapping]}
                bpc = <8>;
                width-mm = <{width_mm}>;
                height-mm = <{height_mm}>;
                enable-delay-ms = <{model.enable_delay_ms}>;
                disable-delay-ms = <{model.waits["dark_to_signal_off"]}>;

                display-timings {{
                    native-mode = <&panel_timing>;

                    {timing_node("panel_timing: timing0", timing)}
                }};

                ports {{
                    #address-cells = <1>;
                    #size-cells = <0>;

                    {ports}
                }};
            }};
        }};

        /* ADAPT: the backlight's PWM, with its pin multiplexing */
        {with_status("okay", "pwm0")}

        /* ADAPT: the rest is for an RK3568. */
        {with_status("okay", *parts)}

        {with_status("disabled", "dsi0", "dsi0_in_vp1", "route_dsi0", "route_lvds")}

        {transmitters}
    """)
