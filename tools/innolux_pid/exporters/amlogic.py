# SPDX-License-Identifier: GPL-2.0-only
"""The lcd driver of Amlogic's own kernels, and its backlight."""

from ..model import Model, Table
from ..stacks import AMLOGIC, T7_DUAL_LVDS_INDEX, VBYONE_BYTES, VBYONE_REGIONS
from ..timing import Timing
from .overlay import converter_of, delays_property, eight_bit_mapping, identifier, overlay, straps
from .rockchip import require_links

# A backlight index that Amlogic's own boards do not use
BACKLIGHT_INDEX = 9
SOCS = ("t7", "t3", "t5")


def link(model: Model) -> str:
    if model.link == "LVDS":
        mapping, links = eight_bit_mapping(model), ("one link", "two links")[model.lanes - 1]
        return (f"lvds_attr = <{int(mapping == 'vesa')} {model.lanes - 1} 0 0 0>; "
                f"/* {mapping.upper()}, {links}, nothing swapped */")
    return (f"vbyone_attr = <{model.lanes} {VBYONE_REGIONS} {VBYONE_BYTES} 4>; "
            "/* lanes, regions, bytes, RGB */\nvbyone_intr_enable = <1 3>;")


def ranges(model: Model, table: Table, timing: Timing) -> str:
    if table.clock_hz:
        slowest, fastest = table.clock_hz.min * model.lanes, table.clock_hz.max * model.lanes
    else:
        assert table.line_hz
        slowest, fastest = table.line_hz.min * timing.h.total, table.line_hz.max * timing.h.total
    narrowest, widest = table.th.min * model.lanes, table.th.max * model.lanes
    return f"""range_setting = <{narrowest} {widest} /* H total */
        {table.tv.min} {table.tv.max} /* V total */
        {slowest} {fastest}>; /* pixel clock */
    range_frame_rate = <{table.frame_hz.min} {table.frame_hz.max} 0 0 0 0>; /* six are read */"""


def backlight(model: Model) -> str:
    converter = converter_of(model)
    # Stay one per cent inside the limits of the duty cycle, since the PWM controller rounds.
    lowest, highest = converter.duty_percent
    lowest, highest = lowest + 1, highest if highest == 100 else highest - 1
    before_ms = max(model.waits["signal_to_light"] - converter.ton, converter.tr1 + converter.tpwm)
    after_ms = max(model.waits["dark_to_signal_off"] - converter.toff, 0)
    return f"""backlight_{BACKLIGHT_INDEX} {{
        index = <{BACKLIGHT_INDEX}>;
        bl_name = "{model.name}";
        bl_level_default_uboot_kernel = <255 255>;
        bl_level_attr = <255 10 128 128>;
        bl_ctrl_method = <1>; /* PWM */
        /* BLON's GPIO, its on and off levels, ms before PWM starts, ms after it stops */
        bl_power_attr = <0 1 0 {before_ms} {after_ms}>;
        bl_pwm_port = "PWM_E"; /* ADAPT: one that the board's bl_pwm_conf lists */
        bl_pwm_attr = <1 {converter.pwm_hz} {highest} {lowest}>; /* polarity, Hz, duty range */
        /* Two unused cells, ms from PWM to BLON, ms from BLON low to PWM off */
        bl_pwm_power = <0 0 {converter.ton} {converter.toff}>;
        en_sequence_reverse = <0>;
    }};"""


def amlogic(model: Model, table: Table, timing: Timing, soc: str) -> str:
    require_links(model, "an Amlogic SoC")
    own_supply, lvds = converter_of(model).own_supply, model.link == "LVDS"
    name, waits, h, v = identifier(model), model.waits, timing.h, timing.v
    width_mm, height_mm = model.size_mm(timing)
    # Amlogic's backlight driver has no supply, so VBL goes into the panel's power sequence.
    vbl_on, vbl_off = ("0 1 1 0 /* VBL on */\n", "0 1 0 0 /* VBL off */\n"
                       ) if own_supply else ("", "")
    pins = ["VCC", "VBL"] if own_supply else ["VCC"]
    index = T7_DUAL_LVDS_INDEX if soc == "t7" and lvds and model.lanes == 2 else 0
    number = index or ""
    remarks = [
        f"Boot with panel{number}_type={name} and vout=panel{number}, and give U-Boot the same. "
        "The frame rate is fixed, so that the driver does not follow a video's rate out of the "
        'panel\'s limits. That works only in the mode "tablet", which needs '
        "CONFIG_AMLOGIC_LCD_TABLET.",
        *["This is for a T7, which has two LVDS links only on lcd2. That takes some of the first "
          "output's lanes, and gets its backlight device. For another SoC, export with --soc."]
        * bool(index),
        "E_PWM must be low while the PWM is stopped: see to that in the backlight's pwm_off pin "
        "state. An open E_PWM means full brightness.",
        straps(model, eight_bit_mapping(model) if lvds else "")]
    first_off = '&{/lcd} {\nstatus = "disabled";\n};\n\n' * bool(index)
    return overlay(AMLOGIC, model, timing, remarks, f"""
        {first_off}&{{/lcd{number}}} {{
            status = "okay";
            index = <{index}>;
            mode = "tablet";
            key_valid = <0>; /* or the driver ignores the device tree */
            fr_auto_policy = <0>;
            /* ADAPT: the GPIOs that switch {" and ".join(pins)}, and their names for U-Boot */
            lcd_cpu-gpios = {", ".join(f"<&gpio {at} 0>" for at in range(len(pins)))};
            lcd_cpu_gpio_names = {", ".join(f'"GPIO_{pin}"' for pin in pins)};

            {name} {{
                model_name = "{model.name}";{delays_property(model)}
                interface = "{"lvds" if model.link == "LVDS" else "vbyone"}";
                basic_setting = <{h.active} {v.active} /* active */
                    {h.total} {v.total} /* total */
                    {8 if lvds else model.bits} /* bits a colour */
                    {width_mm} {height_mm}>; /* mm */
                {ranges(model, table, timing)}
                lcd_timing = <{h.sync} {h.back} 1 /* H sync, back porch and polarity */
                    {v.sync} {v.back} 1>; /* the same for V */
                /* A fixed rate, no spread spectrum, the PLL computed, the pixel clock */
                clk_attr = <0xff 0 1 {timing.clock_hz}>;
                {link(model)}
                phy_attr = <0x5 0x1>; /* ADAPT: swing and pre-emphasis; these are the defaults */

                /* Each step is a type, a GPIO, a level, and the ms after it. */
                power_on_step = <0 0 1 {waits["vcc_to_signal"]} /* VCC on */
                    2 0 0 0 /* signal on */
                    {vbl_on}0xff 0 0 0>;
                power_off_step = <{vbl_off}2 0 0 {waits["signal_off_to_vcc_off"]} /* signal off */
                    0 0 0 {waits["vcc_off"]} /* VCC off */
                    0xff 0 0 0>;
                backlight_index = <{BACKLIGHT_INDEX}>;
            }};
        }};

        &{{/backlight}} {{
            status = "okay";
            index = <{index}>;
            key_valid = <0>;
            /* ADAPT: the GPIO of BLON, and its name for U-Boot */
            bl-gpios = <&gpio 2 0>;
            bl_gpio_names = "GPIO_BLON";

            {backlight(model)}
        }};
    """)
