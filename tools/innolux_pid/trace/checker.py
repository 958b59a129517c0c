# SPDX-License-Identifier: GPL-2.0-only
"""Checking the edges on a panel's pins against its power rules.

A rule is counted only at an edge that puts it to the test, and only when the levels that it
needs are known, so it can never pass for lack of events. Times are in microseconds.
"""

import re
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ..model import Model
from .mapping import Mapping
from .rules import KEPT_BREACHES, MAX_REACTION_MS, MAX_STARTUP_MS, Rule, rules_across_the_signal

INPUTS = ("sellvds", "ld-en", "stereo")
ERR = "the backlight's converter reports a fault on ERR"
LOCK_LOST = "the link loses its lock under a lit picture, and does not get it back"

# Gets the time, the name of a pin, and its level: 0 or 1, or for PWM the duty cycle
Listener = Callable[[int, str, float], None]


@dataclass
class Pin:
    on: bool | None = None
    since: int = 0
    # False while only the level is known, and not when it began
    timed: bool = False
    # The trace clock stopped for a suspend after `since`, so more time has passed than it shows.
    longer: bool = False


class Checker:
    def __init__(self, model: Model, rules: dict[str, Rule], wired: set[str],
                 always_on: set[str], mapping: Mapping, listeners: Iterable[Listener] = ()) -> None:
        """`always_on` names the supplies that may stay on: fixed ones, and shared ones."""
        self.rules = rules if "signal" in wired else rules | rules_across_the_signal(rules)
        self.always_on = always_on
        self.converter, self.mapping = model.converter, mapping
        mapping.select_by(model)
        self.listeners = list(listeners)
        self.pins = {name: Pin() for name in wired}
        self.inputs = [name for name in INPUTS if name in wired]
        self.light = "blon" if "blon" in wired or model.converter else "pwm"
        self.vbl = "vbl"
        if model.converter and not model.converter.own_supply:
            self.vbl = "vcc"
            self.inputs += [name for name in ("blon", "pwm") if name in wired]
        # True if the transmitter has no enable pin. Its straps and HTPDN are then valid only once
        # it sends.
        self.starts_with_supply = False
        self.waveform: tuple[int, int] | None = None
        self.starting = False
        self.moved_while_starting = False
        # Recent losses of lock, each with the state of the lock pin before the loss
        self.losses: deque[tuple[int, Pin]] = deque(maxlen=4096)
        self.lock_lost_while_lit_at: int | None = None
        # How often lock was lost under a lit picture, and the time of the last loss, or None if
        # lock has returned since
        self.lit_losses = 0
        self.last_lit_loss_at: int | None = None
        # For "hpd" and "lock", once each was due: whether the receiver ever asserted it
        self.answered: dict[str, bool] = {}
        # What the panel itself has reported, whatever the driver made of it
        self.faults: list[tuple[int, str]] = []
        # It is assumed that ERR is not valid until Ton after BLON.
        self.err_valid_us = model.converter.ton * 1000 if model.converter else 0
        self.first_light_us: list[int] = []
        self.awaiting_first_light = False
        # Whether BLON was ever high, and whether it stayed low over a picture for too long
        self.ever_lit = self.light_was_due = False

    def pin(self, name: str) -> Pin:
        return self.pins.get(name) or Pin()

    def needed(self, rule: Rule) -> list[str]:
        """The pins that a rule needs, as this board has them"""
        return [{"light": self.light, "vbl": self.vbl}.get(name, name) for name in rule.needs]

    def lacking(self, rule: Rule) -> list[str]:
        """The pins that a rule needs and the trace does not have."""
        return [name for name in self.needed(rule) if name not in self.pins]

    def note(self, rule: str, now: int, good: bool, why: str) -> None:
        if rule in self.rules:
            self.rules[rule].note(now, good, why)

    def waited(self, rule: str, now: int, name: str, on: bool, pin: Pin | None = None) -> None:
        """The pin must have been at that level for the rule's time."""
        pin = pin or self.pin(name)
        if rule not in self.rules or pin.on is None:
            return
        if pin.on != on:
            self.note(rule, now, False, f"{name} was {'off' if on else 'still on'}")
        elif pin.longer and now - pin.since < (self.rules[rule].low or 0) * 1000:
            self.rules[rule].why_unchecked = "the capture's clock stands still during a suspend"
        elif pin.timed:
            self.rules[rule].measure(now, (now - pin.since) / 1000)

    def change(self, now: int, name: str, on: bool) -> bool:
        """Take a pin's level, and return whether it changed."""
        pin = self.pins[name]
        if pin.on == on:
            return False
        known = pin.on is not None
        if known:
            self.note_answers()
            self.note_light(now)
            self.edge(now, name, on)
        pin.on, pin.since, pin.timed, pin.longer = on, now, known, False
        return True

    def note_answers(self) -> None:
        """HTPDN is due while VCC is on, and LOCKN while there is a signal too."""
        if "hpd-first" not in self.rules:
            return
        vcc, signal = self.pin("vcc").on, self.pin("signal").on
        for name, levels in (("hpd", {vcc}), ("lock", {vcc, signal})):
            on = self.pin(name).on
            if on is not None and True in levels and False not in levels:
                self.answered[name] = on or self.answered.get(name, False)

    def link_failure(self) -> str | None:
        if self.answered.get("lock") is False:
            return "The link never locked: LOCKN stayed high, so the panel had no picture."
        if self.answered.get("hpd") is False:
            return "The link never locked: HTPDN stayed high, so no receiver answered."
        return None

    def note_light(self, now: int) -> None:
        """Note whether light was overdue: BLON low over a picture for twice the required wait."""
        picture = [self.pins[name] for name in ("vcc", "signal", "lock") if name in self.pins]
        blon, wait_ms = self.pin("blon"), self.rules["signal-to-light"].low or 0
        self.ever_lit |= bool(blon.on)
        if blon.on is False and picture and all(pin.on for pin in picture):
            self.light_was_due |= now - max(pin.since for pin in picture) > 2 * wait_ms * 1000

    def light_failure(self) -> str | None:
        if self.light_was_due and not self.ever_lit:
            return ("The backlight never came on: BLON stayed low over a picture. Check that pin, "
                    "and that the brightness is above 0.")
        return None

    def fault(self, now: int, what: str) -> None:
        if sum(text == what for _, text in self.faults) < KEPT_BREACHES:
            self.faults.append((now, what))

    def check_err(self, seen_at: int) -> None:
        """ERR is known to have had its level until `seen_at`."""
        err, blon = self.pin("err"), self.pin("blon")
        valid_from = max(blon.since + self.err_valid_us * blon.timed, err.since)
        if err.on and blon.on and seen_at >= valid_from and (valid_from, ERR) not in self.faults:
            self.fault(valid_from, ERR)

    def set(self, now: int, name: str, on: bool) -> None:
        if name in ("err", "blon"):
            self.check_err(now - MAX_REACTION_MS * 1000)
        if name == "sellvds":
            self.mapping.selected.follow(on)
        if self.change(now, name, on):
            for listener in self.listeners:
                listener(now, name, on)
        if name == "err":
            self.check_err(now)

    def set_pwm(self, now: int, period_ns: int, high_ns: int) -> None:
        waveform = (period_ns, high_ns) if high_ns else None
        changed = waveform != self.waveform
        if changed and waveform and self.waveform and self.starting:
            self.moved_while_starting = True
        self.waveform = waveform
        if changed and waveform and self.converter and high_ns < period_ns:
            self.rules["pwm-frequency"].measure(now, float(self.converter.frequency_of(period_ns)))
            self.rules["pwm-duty"].measure(now, 100 * high_ns / period_ns)
        if self.change(now, "pwm", high_ns > 0) or changed:
            for listener in self.listeners:
                listener(now, "pwm", high_ns / period_ns if high_ns else 0)

    def edge(self, now: int, name: str, on: bool) -> None:
        """Check the rules for an edge. The pin must still have its old level."""
        if name in ("vcc", "signal"):
            self.end_no_signal(now)
        if name == "vcc":
            self.vcc_edge(now, on)
        elif name == "signal":
            self.signal_edge(now, on)
        elif name == "lock" and not on:
            self.losses.append((now, replace(self.pins["lock"])))
            if self.pin(self.light).on and self.lock_lost_while_lit_at is None:
                self.lock_lost_while_lit_at = now
                self.lit_losses, self.last_lit_loss_at = self.lit_losses + 1, now
        elif name == "lock":
            self.last_lit_loss_at = None
        elif name == "ld-en" and self.pin(self.light).on is not None:
            self.note("dimming-in-dark", now, not self.pin(self.light).on, "the light was on")
        if name in self.inputs and on and self.pin("vcc").on is not None:
            self.note("inputs-low", now, bool(self.pin("vcc").on), f"{name} rose without VCC")
        if on and "mapping" in self.rules and (
                name == self.light or (name == "signal" and not self.starts_with_supply)):
            self.mapping.picture_begins(now, self.rules["mapping"])
        if name == self.light:
            self.light_edge(now, on)
        if name in (self.vbl, "pwm", "blon"):
            self.converter_edge(now, name, on)

    def vcc_edge(self, now: int, on: bool) -> None:
        self.awaiting_first_light = on
        if on:
            self.waited("vcc-off-time", now, "vcc", False)
            return
        self.waited("signal-off-to-vcc-off", now, "signal", False)
        self.waited("dark-to-vcc-off", now, self.light, False)
        for name in self.inputs:
            if self.pins[name].on is not None:
                self.note("inputs-low", now, not self.pins[name].on, f"{name} was still high")

    def signal_edge(self, now: int, on: bool) -> None:
        if not on:
            self.waited("dark-to-signal-off", now, self.light, False)
            return
        self.waited("vcc-to-signal", now, "vcc", True)
        hpd = self.pin("hpd")
        if hpd.on is not None and not self.starts_with_supply:
            just_gone = hpd.timed and now - hpd.since <= MAX_REACTION_MS * 1000
            self.note("hpd-first", now, hpd.on or just_gone, "HTPDN was high")

    def end_no_signal(self, now: int) -> None:
        vcc, signal = self.pin("vcc"), self.pin("signal")
        if vcc.on and signal.on is False and "vcc" not in self.always_on:
            start = max((pin.since for pin in (vcc, signal) if pin.timed), default=None)
            if start is not None and not (vcc.longer and signal.longer):
                start = max(start, self.receiver_ready_at(now))
                self.rules["no-signal"].measure(now, (now - start) / 1000)

    def receiver_ready_at(self, now: int) -> int:
        """When HTPDN fell, or should have at the latest. Zero if that is not known."""
        vcc, hpd = self.pin("vcc"), self.pin("hpd")
        if not vcc.timed or hpd.on is None or (hpd.on and not hpd.timed):
            return 0
        return min(hpd.since if hpd.on else now, vcc.since + MAX_STARTUP_MS * 1000)

    def light_edge(self, now: int, on: bool) -> None:
        if not on:
            self.check_loss_to_dark(now)
            return
        if self.awaiting_first_light and len(self.first_light_us) < 1000:
            self.first_light_us.append(now - self.pin("vcc").since)
        self.awaiting_first_light = False
        self.waited("vcc-to-light", now, "vcc", True)

        signal, lock = self.pin("signal"), self.pin("lock")
        if not signal.on or "lock" not in self.pins:
            self.waited("signal-to-light", now, "signal", True)
            return

        # A loss so recent that the driver cannot have known of it is checked as a reaction time.
        wait_us = (self.rules["signal-to-light"].low or 0) * 1000
        if not (lock.on and now - lock.since >= wait_us):
            for lost_at, before in self.losses:
                if now - lost_at <= MAX_REACTION_MS * 1000:
                    lock, self.lock_lost_while_lit_at = before, lost_at
                    break
        if lock.on and not (lock.timed and lock.since > signal.since):
            self.waited("signal-to-light", now, "signal", True)
        else:
            self.waited("signal-to-light", now, "lock", True, lock)

    def check_loss_to_dark(self, now: int) -> None:
        if self.lock_lost_while_lit_at is not None and "loss-to-dark" in self.rules:
            self.rules["loss-to-dark"].measure(now, (now - self.lock_lost_while_lit_at) / 1000)
        self.lock_lost_while_lit_at = None

    def converter_edge(self, now: int, name: str, on: bool) -> None:
        if name == "pwm":
            self.starting = on and not self.pin("blon").on
            self.moved_while_starting = False
            if on:
                self.waited("vbl-to-pwm", now, self.vbl, True)
            else:
                self.waited("blon-to-pwm-off", now, "blon", False)
        elif name == "blon" and on:
            self.waited("pwm-to-blon", now, "pwm", True)
            self.waited("vbl-to-blon", now, self.vbl, True)
            self.waited("blon-off-time", now, "blon", False)
            if self.starting:
                self.note("pwm-still", now, not self.moved_while_starting, "the duty changed")
            self.starting = False
        elif name == "blon":
            self.starting, self.moved_while_starting = bool(self.pin("pwm").on), False
        elif not on:
            self.waited("blon-to-vbl-off", now, "blon", False)
            if self.pin("pwm").on is not None:
                self.note("pwm-off-first", now, not self.pin("pwm").on, "PWM was still on")

    def system_down(self, now: int) -> None:
        """The system suspends, reboots or powers off."""
        outputs = {name: pin for name, pin in self.pins.items()
                   if name not in (*self.always_on, "lock", "hpd", "err")}
        if self.vbl in self.always_on:  # an idle PWM may be pulled up by the converter
            outputs.pop("pwm", None)
        on = sorted(name for name, pin in outputs.items() if pin.on)
        if on or self.pin("vcc").on is not None:
            self.note("all-off", now, not on, f"{', '.join(on)} still on")

    def clock_stopped(self) -> None:
        for pin in self.pins.values():
            pin.longer = True

    def discard_verdicts_on(self, name: str) -> None:
        """Discard every verdict that depends on this pin."""
        self.answered.pop(name, None)
        for rule in self.rules.values():
            blamed = {name in re.split("[ ,]", why) for _, why in rule.breaches} == {True}
            if (name in self.needed(rule) or blamed) and (rule.held or rule.broken):
                self.discard_verdict(rule.id, f"no event names the {name} pin")

    def discard_verdict(self, name: str, why: str) -> None:
        rule = self.rules[name]
        self.rules[name] = replace(rule, held=0, broken=0, minimum=None, maximum=None, breaches=[],
                                   broken_at=[], why_unchecked=why, inconclusive=bool(rule.broken))

    def finish(self, now: int) -> None:
        """End the capture. An interval that is still running counts only if already too long."""
        self.note_answers()
        self.note_light(now)
        self.check_err(now - MAX_REACTION_MS * 1000)
        if self.last_lit_loss_at is not None:
            self.fault(self.last_lit_loss_at, LOCK_LOST)
        lost_at = self.lock_lost_while_lit_at
        if lost_at is not None and now - lost_at > MAX_REACTION_MS * 1000:
            self.check_loss_to_dark(now)
        rule = self.rules["no-signal"]
        before = replace(rule)
        self.end_no_signal(now)
        if rule.broken == before.broken:
            self.rules["no-signal"] = before
