# SPDX-License-Identifier: GPL-2.0-only
"""Display stacks that run a panel without our driver, and what their descriptions set."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from .model import Model
from .trace.rules import WAITS, rules_for
from .validation import Limit

AMLOGIC, RK628, SIMPLE_PANEL = "Amlogic's driver", "the RK628's driver", "Rockchip's simple-panel"
RK628_DRM = "the RK628's DRM driver"
# How long our supply keeps VCC after it is disabled, on top of the wait from signal off to VCC off
LATE_OFF_MS = 90
T7_DUAL_LVDS_INDEX = 2
# The rasters that Amlogic's driver knows while its mode is "tv"
AMLOGIC_TV_RASTERS = ((1024, 600), (1366, 768), (1920, 1080), (3840, 1080), (3840, 2160))
# V-by-One's four-byte mode, with pixel n on lane n mod 8
VBYONE_BYTES, VBYONE_REGIONS = 4, 1
FOLLOWS_VIDEO = ("fr_auto_policy: the driver changes the timing to suit a video, such as to 50 Hz; "
                 "it must be 0")


@dataclass
class Setup:
    """What a device tree sets for a display stack, besides the timing"""

    stack: str
    link: str | None = None
    # Keyed like bounds_for(). None stands for a figure that the device tree leaves out.
    figures: dict[str, Fraction | int | None] = field(default_factory=dict)
    # The model that the backlight's node names, if that node is ours
    backlight_of: Model | None = None
    # The model that the node of VCC's supply names, if that node is ours
    supply_of: Model | None = None
    converter_faults: list[str] = field(default_factory=list)
    # The stack changes the frame rate to suit a video that is played.
    follows_video: bool = False


class Bounds(NamedTuple):
    name: str
    unit: str
    low: float
    high: float | None
    source: str


def bounds_for(model: Model) -> dict[str, Bounds]:
    rules = rules_for(model)
    bounds = {key: Bounds(rule.text, rule.unit, rule.low, rule.high, rule.source)
              for key, rule in rules.items() if rule.low is not None}
    for key in ("vcc-to-signal", "signal-off-to-vcc-off"):
        bounds[key] = bounds[key]._replace(high=rules["no-signal"].high)
    bounds["signal-without-vcc"] = Bounds("signal on after VCC off", "ms", 0, 0, "datasheet")
    if "pwm-duty" in bounds:
        bounds["duty-min"] = bounds["pwm-duty"]._replace(name="lowest PWM duty")
        bounds["duty-max"] = bounds["pwm-duty"]._replace(name="highest PWM duty")

    general, data = model.source("1.1"), model.source("5.3")
    if model.link == "LVDS":
        return bounds | {"lanes": Bounds("links", "", model.lanes, model.lanes, general),
                         "bits": Bounds("bits a colour", "", 8, model.bits, general)}
    return bounds | {"lanes": Bounds("lanes", "", model.lanes, model.lanes, general),
                     "regions": Bounds("regions", "", VBYONE_REGIONS, VBYONE_REGIONS, "datasheet"),
                     "bytes": Bounds("bytes a pixel", "", VBYONE_BYTES, VBYONE_BYTES, data),
                     "bits": Bounds("bits a colour", "", 8, model.bits, data)}


def limits_of(model: Model, setup: Setup) -> list[Limit]:
    bounds, figures = bounds_for(model), dict(setup.figures)
    if model.converter and (hz := figures.get("pwm-frequency")):
        period_ns = round(10**9 / Fraction(hz))
        if period_ns in model.converter.periods_ns:
            figures["pwm-frequency"] = model.converter.frequency_of(period_ns)
    return [Limit(each.name, each.unit, Fraction(value), Fraction(each.low),
                  None if each.high is None else Fraction(each.high), each.source)
            for key, value in figures.items()
            if value is not None and (each := bounds.get(key))]


def limits_of_our_driver(model: Model, keeps: Model) -> list[Limit]:
    """Check the waits that our driver keeps, from `keeps`, against those that `model` needs."""
    return limits_of(model, Setup("our driver", figures={
        rule: keeps.waits[key] for rule, key in WAITS.items()}))


def takes_50_hz(model: Model) -> bool:
    return any(table.frame_hz.min <= 50 <= table.frame_hz.max for table in model.tables)


def faults_of(model: Model, setup: Setup, vcc_first: bool) -> list[str]:
    faults = list(setup.converter_faults) if model.converter else []
    if setup.follows_video and not takes_50_hz(model):
        faults.append(FOLLOWS_VIDEO)
    if setup.link not in (None, model.link):
        faults.append(f"this sends {setup.link}, and the {model.name} takes {model.link}")
    if setup.backlight_of and setup.backlight_of.compatible != model.compatible:
        faults.append(f"the backlight's compatible must be {model.backlight_compatible}")
    if setup.supply_of and setup.supply_of.compatible != model.compatible:
        faults.append(f"the supply's compatible must be {model.supply_compatible}")
    if setup.stack in (RK628, RK628_DRM, SIMPLE_PANEL) and not setup.supply_of:
        faults.append(f"{setup.stack} does not wait between the end of the signal and VCC off; "
                      f"give it a supply with the compatible {model.supply_compatible}, as "
                      "'innolux-pid export' does")
    if setup.stack == RK628 and setup.link == "LVDS" and not vcc_first:
        faults.append(f"{lvds_before_vcc(model)}; then give --vcc-first")
    return faults


def lvds_before_vcc(model: Model) -> str:
    longest = model.waits["vcc_off"] + model.waits["signal_off_to_vcc_off"] + LATE_OFF_MS
    return ("the RK628's driver starts LVDS before VCC, and so sends into the unpowered panel for "
            f"what is left of the off time, up to {longest} ms. In rk628_lvds_enable(), call "
            "rk628_panel_prepare() before rk628_combtxphy_power_on()")


class Gap(NamedTuple):
    """A rule that some stacks cannot keep with any device tree, and why, by their source code"""

    rule: str
    why: dict[str, str]
    applies: Callable[[Model], bool] = lambda model: True


def is_vbyone(model: Model) -> bool:
    return model.link == "V-by-One"


OTHERS = (AMLOGIC, RK628, SIMPLE_PANEL)
# docs/driving.md has these gaps as a table.
GAPS = (
    Gap("VCC on before signal", {RK628: "it starts LVDS first, which can overstress the panel"},
        lambda model: not is_vbyone(model)),
    Gap("HTPDN low before signal",
        {AMLOGIC: "it waits for 500 ms, and then sends anyway",
         **dict.fromkeys((RK628, RK628_DRM), "the driver does not wait for it")}, is_vbyone),
    Gap("Light only over a valid picture",
        {**dict.fromkeys((AMLOGIC, RK628), "the backlight stays on if lock is lost"),
         RK628_DRM: "it never looks at lock"}, is_vbyone),
    Gap("All off before the system goes",
        {RK628: "it only resets the chip at shutdown, under a lit panel, and with CONFIG_FB does "
                "nothing at a suspend. Blank the frame buffer first"}),
    Gap("A restart after a fault of the converter", {AMLOGIC: "it does not read ERR"}),
    Gap("I2C commands, if the panel needs any", dict.fromkeys(OTHERS, "it sends none"),
        lambda model: model.i2c),
    Gap("The lowest and the highest ambient temperature",
        dict.fromkeys(OTHERS, "it lights the panel however cold or hot that is")),
)


def cannot_keep(stack: str, model: Model) -> list[str]:
    return [f"{gap.rule}: {gap.why[stack]}." for gap in GAPS
            if stack in gap.why and gap.applies(model)]


def undecided(model: Model, setup: Setup) -> list[str]:
    bounds = bounds_for(model)
    absent = [bounds[key].name for key, value in setup.figures.items()
              if value is None and key in bounds]
    return [*[f"not given here, or not understood: {'; '.join(absent)}"] * bool(absent),
            *[FOLLOWS_VIDEO] * (setup.follows_video and takes_50_hz(model))]


def notes_on(model: Model, setup: Setup) -> list[str]:
    rules = cannot_keep(setup.stack, model)
    return [*[f"Whatever it is given, {setup.stack} cannot keep these rules:"] * bool(rules),
            *("- " + rule for rule in rules)]
