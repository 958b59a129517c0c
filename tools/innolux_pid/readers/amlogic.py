# SPDX-License-Identifier: GPL-2.0-only
"""A panel and its backlight, as the lcd driver of Amlogic's kernels takes them."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ..model import Model, all_models
from ..stacks import AMLOGIC, AMLOGIC_TV_RASTERS, T7_DUAL_LVDS_INDEX, Setup
from ..text import BadInput
from ..timing import Timing
from .base import Found, Source, attempt, from_lengths
from .fdt import Node
from .timing_node import DISABLED, delays_of, enabled, shown

PROPERTIES = ("model_name", "interface", "basic_setting", "lcd_timing", "clk_attr", "vbyone_attr",
              "lvds_attr", "power_on_step", "power_off_step", "backlight_index", "mode", "index",
              "key_valid", "bl_ctrl_method", "bl_power_attr", "bl_pwm_port", "bl_pwm_attr",
              "bl_pwm_power", "en_sequence_reverse", "bl_pwm_config", "pwm_port",
              "bl_pwm_combo_port", "bl_pwm_combo_attr", "bl_pwm_combo_power", "fr_auto_policy",
              "fr_auto_custom", "fr_auto_disable")
LINKS = {"vbyone": "V-by-One", "lvds": "LVDS"}
GPIO, SIGNAL, WAIT_FOR_GPIO, END = 0, 2, 4, 0xff
BY_GPIO, BY_PWM, BY_TWO_PWMS = 0, 1, 2
# The first cell of clk_attr, for a frame rate that never changes
FIXED_RATES = (5, 0xff)
# A clock below this is taken for a frame rate, and zero for 60 Hz.
MAX_FRAME_HZ = 500


class Step(NamedTuple):
    kind: int
    pin: int
    value: int
    delay_ms: int


def needed(node: Node, name: str, count: int) -> list[int]:
    cells = node.cells(name)
    if len(cells) < count:
        raise BadInput(f"Amlogic's {name} needs {count} numbers; is a macro missing?")
    return cells[:count]


def parse(node: Node) -> Timing:
    width, height, h_total, v_total = needed(node, "basic_setting", 7)[:4]
    h_sync, h_back, h_high, v_sync, v_back, v_high = needed(node, "lcd_timing", 6)
    clock = (needed(node, "clk_attr", 4)[3] if "clk_attr" in node.values else 0) or 60
    return from_lengths(clock * h_total * v_total if clock < MAX_FRAME_HZ else clock,
                        [width, h_total - width - h_sync - h_back, h_sync, h_back,
                         height, v_total - height - v_sync - v_back, v_sync, v_back],
                        f"{'+' if h_high else '-'}hsync {'+' if v_high else '-'}vsync")


def steps(node: Node, name: str) -> list[Step]:
    cells = node.cells(name)
    found = []
    for at in range(0, len(cells) - 3, 4):
        if cells[at] == END:
            break
        step = Step(*cells[at:at + 4])
        # In a step that waits for a GPIO, the delay is only a timeout.
        found.append(step._replace(delay_ms=0) if step.kind == WAIT_FOR_GPIO else step)
    return found


def changes(sequence: list[Step], kind: int, pin: int | None = None) -> list[tuple[int, int]]:
    """The time in ms and the value of each step of this kind, skipping repeats of a value"""
    found: list[tuple[int, int]] = []
    for at, step in enumerate(sequence):
        if step.kind == kind and pin in (None, step.pin) and (not found
                                                              or found[-1][1] != step.value):
            found.append((sum(each.delay_ms for each in sequence[:at]), step.value))
    return found


def first(times: Iterable[tuple[int, int]]) -> int | None:
    return next((at for at, _ in times), None)


def between(start: int | None, end: int | None) -> int | None:
    return None if start is None or end is None else end - start


def find_backlight(panel: Node) -> Node | None:
    """Find the panel's backlight node, under the backlight device with its lcd device's index."""
    name, lcd = f"backlight_{panel.cell('backlight_index')}", panel.parent or panel
    devices = [node for node in panel.root.walk() if name in node.children]
    return next((node.children[name] for node in devices if enabled(node) == enabled(lcd)
                 and (node.cell("index") or 0) == (lcd.cell("index") or 0)), None)


def read_pwm(light: Node, refresh: Fraction | None, setup: Setup) -> tuple[int, int]:
    """Returns the ms from PWM on to BLON, and from BLON low to PWM off."""
    if light.cell("bl_ctrl_method") == BY_TWO_PWMS:
        delays = light.cells("bl_pwm_combo_power")[4:6]
        both, ports = light.cells("bl_pwm_combo_attr"), light.strings("bl_pwm_combo_port")
        # The tree does not say which of the two PWMs is E_PWM, so they count only if they agree.
        alike = both[1:4] == both[5:8] and ports.count("PWM_VS") != 1
        attributes = both[1:4] if alike else []
    else:
        delays = light.cells("bl_pwm_power")[2:4]
        attributes, ports = light.cells("bl_pwm_attr")[1:4], light.strings("bl_pwm_port")
    check_pwm_ports(light, ports, setup)

    on_ms, off_ms = delays if delays[1:] else (0, 0)
    backwards = bool(light.cell("en_sequence_reverse"))
    setup.figures["pwm-to-blon"] = -on_ms if backwards else on_ms
    setup.figures["blon-to-pwm-off"] = -off_ms if backwards else off_ms
    if backwards:
        setup.converter_faults.append("en_sequence_reverse raises BLON before PWM; it must be 0")

    if attributes[2:]:
        hz, highest, lowest = attributes
        scale = 4095 if highest > 255 else 255 if highest > 100 else 100
        # On the port PWM_VS, the frequency cell counts periods per frame.
        by_frame = "PWM_VS" in ports
        setup.figures["pwm-frequency"] = refresh and refresh * (hz & 0xff) if by_frame else hz
        if lowest < scale:
            setup.figures["duty-min"] = Fraction(100 * lowest, scale)
            setup.figures["duty-max"] = Fraction(100 * highest, scale)
    return (0, 0) if backwards else (on_ms, off_ms)


def read_sequence(node: Node, refresh: Fraction | None, setup: Setup) -> None:
    """Work out the waits from the power-on and power-off steps.

    VCC is taken to be the first GPIO that power_on_step sets, and its last level there is taken to
    mean on.
    """
    on, off = steps(node, "power_on_step"), steps(node, "power_off_step")
    vcc = next((step.pin for step in on if step.kind == GPIO), -1)
    on_end, off_end = (sum(step.delay_ms for step in sequence) for sequence in (on, off))
    levels = changes(on, GPIO, vcc)
    vcc_on, level = levels[-1] if levels else (None, None)
    vcc_off = first(each for each in changes(off, GPIO, vcc) if each[1] != level)
    signal_on, signal_off = first(changes(on, SIGNAL)), first(changes(off, SIGNAL))
    off_time = between(vcc_off, off_end + (vcc_on or 0))
    if off_time and any(value == level for _, value in levels[:-1]):  # on, off, on
        off_time = min(off_time, levels[-1][0] - levels[-2][0])
    setup.figures |= {"vcc-to-signal": between(vcc_on, signal_on),
                      "signal-off-to-vcc-off": between(signal_off, vcc_off),
                      "vcc-off-time": off_time,
                      "signal-to-light": None, "dark-to-signal-off": None, "pwm-frequency": None}

    light = find_backlight(node)
    if light and light.cells("bl_power_attr")[4:] and not (light.parent or light).cell("key_valid"):
        before_ms, after_ms = light.cells("bl_power_attr")[3:5]
        method, pwm_on_ms, pwm_off_ms = light.cell("bl_ctrl_method"), 0, 0
        if method in (BY_PWM, BY_TWO_PWMS):
            pwm_on_ms, pwm_off_ms = read_pwm(light, refresh, setup)
        elif method == BY_GPIO:
            del setup.figures["pwm-frequency"]
        setup.figures["signal-to-light"] = between(signal_on, on_end + before_ms + pwm_on_ms)
        setup.figures["dark-to-signal-off"] = between(-pwm_off_ms - after_ms, signal_off)


def follows_video(node: Node) -> bool:
    own = 0xff if node.cell("fr_auto_disable") else node.cell("fr_auto_custom")
    return ((own or (node.parent or node).cell("fr_auto_policy")) in (1, 2)
            and node.cell("clk_attr") not in FIXED_RATES)


def faults_of_output(node: Node, timing: Timing, setup: Setup) -> Iterator[str]:
    lcd = node.parent or node
    mode, index = lcd.strings("mode"), lcd.cell("index") or 0
    if mode == ["tv"] and (timing.h.active, timing.v.active) not in AMLOGIC_TV_RASTERS:
        yield 'the mode "tv" does not know this raster; it must be "tablet"'
    if mode != ["tablet"] and node.cell("clk_attr") in FIXED_RATES:
        yield ('clk_attr: a fixed rate stops every power-on and resume in the mode "tv", which the '
               'TV boards have; give mode = "tablet"')
    if "amlogic, lcd-t7" in lcd.strings("compatible"):
        if setup.link == "LVDS" and setup.figures["lanes"] != 1 and index != T7_DUAL_LVDS_INDEX:
            yield "a T7 has two LVDS links only on lcd2"
        if setup.link == "V-by-One" and index == T7_DUAL_LVDS_INDEX:
            yield "a T7 has no V-by-One on lcd2"


def check_pwm_ports(light: Node, used: list[str], setup: Setup) -> None:
    ports = (light.parent or light).follow("bl_pwm_config")
    listed = [name for node in ports.walk() for name in node.strings("pwm_port")] if ports else []
    for port in used:
        if listed and port not in (*listed, "PWM_VS"):
            setup.converter_faults.append(f"bl_pwm_port: the board lists only {', '.join(listed)}, "
                                          f"so {port} would never run")


def read_panel(node: Node) -> Found:
    interface = "".join(node.strings("interface")[:1])
    setup = Setup(AMLOGIC, LINKS.get(interface, interface or None))
    found = attempt(Found(shown(node), output=shown(node), setup=setup), partial(parse, node))
    found.delays_ms = delays_of(node)
    if not found.timing:
        return found

    if interface == "vbyone":
        given = node.cells("vbyone_attr")
        setup.figures |= {key: given[at] if given[3:] else None
                          for at, key in enumerate(("lanes", "regions", "bytes"))}
    elif interface == "lvds":
        given = node.cells("lvds_attr")
        setup.figures["lanes"] = 1 + bool(given[1]) if given[3:] else None
        if len(given) == 4:
            found.notes.append("WARNING: lvds_attr has four cells, and the driver of Amlogic's "
                               "Linux 5.15 wants a fifth.")
    setup.figures["bits"] = node.cells("basic_setting")[4]
    read_sequence(node, found.timing.refresh, setup)

    setup.follows_video = follows_video(node)
    found.board_faults += faults_of_output(node, found.timing, setup)
    if (node.parent or node).cell("key_valid"):
        found.undecided.append("key_valid: the driver ignores this node; it must be 0")
    return found


def model_of(node: Node) -> Model | None:
    name = "".join(node.strings("model_name")).upper()
    return next((model for model in all_models() if model.name in name), None)


def read(root: Node, source: Source) -> list[Found]:
    """Read every panel node with the right kind of link, since panel_type= may pick any of them."""
    founds = []
    for node in root.walk():
        if node.values.keys().isdisjoint(("basic_setting", "lcd_timing")):
            continue
        found = read_panel(node)
        if not enabled(node):
            found.passed_over = DISABLED
        elif model := model_of(node):
            source.outputs[shown(node)] = model
        founds.append(found)

    wanted = [source.model.link] if source.model else list(LINKS.values())
    if any(found.setup and found.setup.link in wanted for found in founds):
        for found in founds:
            if found.setup and found.setup.link and found.setup.link not in wanted:
                found.passed_over = f"it is for {found.setup.link}"
    return founds
