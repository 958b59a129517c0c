# SPDX-License-Identifier: GPL-2.0-only
"""Display stacks that run a panel without our driver, and what their descriptions set."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from .model import Model
from .trace.rules import MAX_NO_SIGNAL_MS, rules_for
from .validation import Limit

AMLOGIC, RK628, SIMPLE_PANEL = "Amlogic's driver", "the RK628's driver", "Rockchip's simple-panel"
# The rasters that Amlogic's driver knows while its mode is "tv"
AMLOGIC_TV_RASTERS = ((1024, 600), (1366, 768), (1920, 1080), (3840, 1080), (3840, 2160))
# V-by-One's four-byte mode, with pixel n on lane n mod 8
VBYONE_BYTES, VBYONE_REGIONS = 4, 1


@dataclass
class Setup:
    """What a description sets besides the timing"""

    stack: str
    link: str | None = None
    # By the keys of bounds_for(). None stands for one that the description leaves out.
    figures: dict[str, Fraction | int | None] = field(default_factory=dict)
    # The model that the backlight's node names, if that node is ours
    backlight_of: Model | None = None
    converter_faults: list[str] = field(default_factory=list)


class Bounds(NamedTuple):
    name: str
    unit: str
    low: float
    high: float | None
    source: str


def bounds_for(model: Model) -> dict[str, Bounds]:
    bounds = {key: Bounds(rule.text, rule.unit, rule.low, rule.high, rule.source)
              for key, rule in rules_for(model).items() if rule.low is not None}
    for key in ("vcc-to-signal", "signal-off-to-vcc-off"):
        bounds[key] = bounds[key]._replace(high=MAX_NO_SIGNAL_MS)
    bounds["signal-without-vcc"] = Bounds("signal on after VCC off", "ms", 0, 0, "datasheet")
    if "pwm-duty" in bounds:
        bounds["duty-min"] = bounds["pwm-duty"]._replace(name="lowest PWM duty")
        bounds["duty-max"] = bounds["pwm-duty"]._replace(name="highest PWM duty")

    if model.link == "LVDS":
        return bounds | {"lanes": Bounds("links", "", model.lanes, model.lanes, "1.1"),
                         "bits": Bounds("bits a colour", "", 8, model.bits, "1.1")}
    return bounds | {"lanes": Bounds("lanes", "", model.lanes, model.lanes, "1.1"),
                     "regions": Bounds("regions", "", VBYONE_REGIONS, VBYONE_REGIONS, "datasheet"),
                     "bytes": Bounds("bytes a pixel", "", VBYONE_BYTES, VBYONE_BYTES, "5.3"),
                     "bits": Bounds("bits a colour", "", 8, model.bits, "5.3")}


def limits_of(model: Model, setup: Setup) -> list[Limit]:
    bounds = bounds_for(model)
    return [Limit(each.name, each.unit, Fraction(value), Fraction(each.low),
                  None if each.high is None else Fraction(each.high), each.source)
            for key, value in setup.figures.items()
            if value is not None and (each := bounds.get(key))]


def faults_of(model: Model, setup: Setup) -> list[str]:
    faults = list(setup.converter_faults) if model.converter else []
    if setup.link not in (None, model.link):
        faults.append(f"this sends {setup.link}, and the {model.name} takes {model.link}")
    if setup.backlight_of not in (None, model):
        faults.append(f"the backlight's compatible must be {model.backlight_compatible}")
    return faults


def cannot_keep(stack: str, model: Model) -> list[str]:
    """The rules that no description makes that stack keep. These are read from its source."""
    vbyone = model.link == "V-by-One"
    rules = []
    if stack == RK628:
        rules.append("Signal off before VCC: it cuts VCC first, which can overstress the panel.")
        if vbyone:
            rules.append("The time that a timing controller may take to start: with no lock after "
                         "100 ms it cycles VCC, up to ten times, so a slower panel never lights.")
        else:
            rules.append("VCC on before signal: it starts LVDS first, which can overstress the "
                         "panel.")
        rules.append("All off before the system goes: it only resets the chip at shutdown, under "
                     "a powered panel.")
    elif stack == SIMPLE_PANEL:
        rules.append(f"Signal off to VCC off, {model.waits['signal_off_to_vcc_off']} ms: it has no "
                     "such delay. At shutdown it may cut VCC while the signal is on.")
    else:
        rules.append("A restart after a fault of the converter: it does not read ERR.")
        if vbyone:
            rules.append("HTPDN low before signal: it waits for 500 ms, and then sends anyway.")
    if vbyone:
        rules.append("Light only over a valid picture: the backlight stays on if lock is lost.")
    if model.i2c:
        rules.append("I2C commands, if the panel needs any: it sends none.")
    return [*rules, "The lowest ambient temperature: nothing stops a start in the cold."]


def notes_on(model: Model, setup: Setup) -> list[str]:
    bounds = bounds_for(model)
    absent = [bounds[key].name for key, value in setup.figures.items()
              if value is None and key in bounds]
    notes = [f"WARNING: not given here, and so not checked: {'; '.join(absent)}."] if absent else []
    return [*notes, f"Whatever it is given, {setup.stack} cannot keep these rules:",
            *("- " + rule for rule in cannot_keep(setup.stack, model))]
