# SPDX-License-Identifier: GPL-2.0-only
"""The power rules, and the tally of how a trace fared against each."""

from dataclasses import dataclass, field
from typing import Any

from ..model import WAIT_KEYS, Model
from ..text import number

# These three limits are assumed. The first is how long a powered panel may have no signal.
MAX_NO_SIGNAL_MS = 210
MAX_REACTION_MS = 100
# From VCC on until a V-by-One receiver lowers HTPDN. The receiver takes no signal before then.
MAX_STARTUP_MS = 1500

# For each rule: how many breaches are described, and how many have their times kept for the plot
KEPT_BREACHES = 5
KEPT_TIMES = 5000
# The rules that the driver's delays parameter is about, in its order, and their keys in a model
WAITS = dict(zip(("vcc-to-signal", "signal-to-light", "dark-to-signal-off",
                  "signal-off-to-vcc-off", "vcc-off-time"), WAIT_KEYS))


@dataclass
class Rule:
    """A power rule and its tally. A rule with neither `low` nor `high` is only about order."""

    id: str
    text: str
    source: str
    needs: tuple[str, ...]
    low: float | None = None
    high: float | None = None
    unit: str = "ms"
    held: int = 0
    broken: int = 0
    minimum: float | None = None
    maximum: float | None = None
    breaches: list[tuple[int, str]] = field(default_factory=list)
    broken_at: list[int] = field(default_factory=list)
    # Why the rule's verdict was discarded, and whether that verdict was "broken"
    why_unchecked: str | None = None
    inconclusive: bool = False

    def note(self, now_us: int, good: bool, why: str) -> None:
        if good:
            self.held += 1
            return
        self.broken += 1
        if len(self.broken_at) < KEPT_TIMES:
            self.broken_at.append(now_us)
        if len(self.breaches) < KEPT_BREACHES:
            self.breaches.append((now_us, why))

    def measure(self, now_us: int, value: float) -> None:
        self.minimum = value if self.minimum is None else min(self.minimum, value)
        self.maximum = value if self.maximum is None else max(self.maximum, value)
        good = ((self.low is None or value >= self.low)
                and (self.high is None or value <= self.high))
        self.note(now_us, good, "" if good else f"{number(value)} {self.unit}")

    @property
    def verdict(self) -> str:
        return "BROKEN" if self.broken else "held" if self.held else "not seen"

    @property
    def limit(self) -> str:
        if self.low is not None and self.high is not None:
            return f"{self.low} to {self.high} {self.unit}"
        if self.low is None and self.high is None:
            return "always"
        return f"<= {self.high} {self.unit}" if self.low is None else f">= {self.low} {self.unit}"

    @property
    def measured(self) -> str:
        """The values nearest to each bound."""
        ends = [number(value, 1) for bound, value in ((self.low, self.minimum),
                                                      (self.high, self.maximum))
                if bound is not None and value is not None]
        return " to ".join(dict.fromkeys(ends)) + f" {self.unit}" if ends else "-"

    def as_json(self) -> dict[str, Any]:
        return {"id": self.id, "rule": self.text, "source": self.source, "min": self.low,
                "max": self.high, "unit": self.unit, "least": self.minimum, "most": self.maximum,
                "held": self.held, "broken": self.broken, "verdict": self.verdict.lower(),
                "inconclusive": self.inconclusive,
                "breaches": [{"at_s": at / 10**6, "what": what} for at, what in self.breaches]}


def rules_for(model: Model) -> dict[str, Rule]:
    waits, given = model.waits, model.waits_given
    source = "given" if given else "assumed"
    rules = [
        Rule("vcc-to-signal", "VCC on to signal", source, ("vcc", "signal"),
             waits["vcc_to_signal"]),
        Rule("signal-to-light", "valid signal to light", source, ("signal", "light"),
             waits["signal_to_light"]),
        Rule("dark-to-signal-off", "dark to signal off", source, ("signal", "light"),
             waits["dark_to_signal_off"]),
        Rule("signal-off-to-vcc-off", "signal off to VCC off", source, ("vcc", "signal"),
             waits["signal_off_to_vcc_off"]),
        Rule("vcc-off-time", "VCC off to VCC on", source, ("vcc",), waits["vcc_off"]),
        Rule("no-signal", "powered without a signal", "assumed", ("vcc", "signal"),
             high=MAX_NO_SIGNAL_MS + (max(waits["vcc_to_signal"], waits["signal_off_to_vcc_off"])
                                      if given else 0)),
        Rule("inputs-low", "inputs low while VCC is off", "datasheet", ("vcc",)),
        Rule("dimming-in-dark", "LD_EN changes only in the dark", "datasheet", ("ld-en", "light")),
        Rule("all-off", "all off before the system goes", "datasheet", ("vcc",)),
    ]
    if model.link == "V-by-One":
        rules += [
            Rule("hpd-first", "HTPDN low before signal", "assumed", ("hpd", "signal")),
            Rule("loss-to-dark", "lock lost to dark", "assumed", ("lock", "light"),
                 high=MAX_REACTION_MS),
        ]
    if model.link == "LVDS":
        rules.append(Rule("mapping", "LVDS mapping as SELLVDS selects", "datasheet", ("signal",)))
    if converter := model.converter:
        dimming, sequence = model.source("3.2.1"), model.source("3.2.2")
        rules += [
            Rule("vbl-to-pwm", "VBL on to PWM", sequence, ("vbl", "pwm"),
                 converter.tr1 + converter.tpwm),
            Rule("pwm-to-blon", "PWM to BLON", sequence, ("pwm", "blon"), converter.ton),
            Rule("vbl-to-blon", "VBL on to BLON", sequence, ("vbl", "blon"),
                 converter.tr1 + converter.tpwm + converter.ton),
            Rule("pwm-still", "PWM still while starting", sequence, ("pwm", "blon")),
            Rule("blon-to-pwm-off", "BLON low to PWM off", sequence, ("pwm", "blon"),
                 converter.toff),
            Rule("blon-to-vbl-off", "BLON low to VBL off", sequence, ("vbl", "blon"),
                 converter.toff),
            Rule("pwm-off-first", "PWM off before VBL", sequence, ("vbl", "pwm")),
            Rule("blon-off-time", "BLON low to BLON again", sequence, ("blon",), converter.ton1),
            Rule("pwm-frequency", "PWM frequency", dimming, ("pwm",), converter.dimming_hz[0],
                 converter.dimming_hz[1], "Hz"),
            Rule("pwm-duty", "PWM duty, unless 100 %", dimming, ("pwm",),
                 converter.duty_percent[0], converter.duty_percent[1], "%"),
        ]
    return {rule.id: rule for rule in rules}


def rules_across_the_signal(rules: dict[str, Rule]) -> dict[str, Rule]:
    """Rules for a capture without the signal: the sums of the waits on either side of it."""
    def sum_of(name: str, text: str, *parts: str) -> Rule:
        return Rule(name, text, rules[parts[0]].source, ("vcc", "light"),
                    sum(rules[part].low or 0 for part in parts))

    sums = (sum_of("vcc-to-light", "VCC on to light", "vcc-to-signal", "signal-to-light"),
            sum_of("dark-to-vcc-off", "dark to VCC off", "dark-to-signal-off",
                   "signal-off-to-vcc-off"))
    return {rule.id: rule for rule in sums}
