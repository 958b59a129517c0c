# SPDX-License-Identifier: GPL-2.0-only
"""Turning a capture of kernel tracepoints into edges on a panel's pins.

docs/tool.md describes the format.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from ..model import Model, parse_delays
from ..text import BadInput
from . import gpio_events, pwm_events
from .checker import Checker, Listener
from .figures import Figures
from .mapping import Mapping
from .pwm_events import PwmEvents, Setting
from .rules import rules_for
from .stamps import Clock
from .wires import INPUT_ROLES, TRANSMITTER, Wires, block_key, source_key

FORMATS = ("1", "2")
MAX_DESCRIBED = 200
# tp_printk prints an event once for each instance that traces it, within this time.
ECHO_US = 50_000

# The kernel's other "reboot:" lines only announce that it will go down.
EVENT = re.compile(r"(?<![\w-])(innolux-pid|gpio_(?:value|direction)|regmap_reg_write|"
                   r"reboot(?=:\s+(?i:Power down|Power off not|Restarting system|System halted))|"
                   r"pwm_(?:apply|get|round_waveform_tohw|write_waveform)|"
                   r"regulator_(?:en|dis)able_complete|suspend_resume):\s+")
# How tracefs, trace-cmd, perf, printk and journald report lost events
LOST = re.compile(r"\[LOST (?:\d+ )?EVENTS\]|EVENTS DROPPED\]|CPU \d+ buffer started|"
                  r"entries-in-buffer/entries-written:\s+(\d+)/(?!\1\b)|"
                  r"latency: \d+ us, #(\d+)/(?!\2\b)|^(?:overrun|dropped events): *[1-9]|"
                  r"PERF_RECORD_LOST|and lost \d+ chunks|printk messages dropped|"
                  r"Missed \d+ kernel messages|kmsg buffer overrun|output lines suppressed")
REGISTER = re.compile(r"(\S+)\s+reg=([0-9a-f]+)\s+val=([0-9a-f]+)$")
ASLEEP = re.compile(r"(?:machine_suspend|timekeeping_freeze|syscore_resume)\S* end")


class Capture:
    """Reads a capture line by line, and keeps no more than the present levels."""

    def __init__(self, model: Model | None = None, listeners: Iterable[Listener] = (),
                 mapping: Mapping | None = None, delays_ms: list[int] | None = None) -> None:
        """`model` and `delays_ms` outrank what the capture says."""
        self.model = model
        self.figures = Figures()
        self.mapping = mapping or Mapping()
        self.listeners = list(listeners)
        self.delays_ms = delays_ms
        self.wires = Wires()
        self.described: list[str] = []
        self.notes: list[str] = []
        # "level" and "line" directives wait for the first event, so that their pin may be declared
        # after them.
        self.early_levels: list[tuple[int, list[str]]] = []
        self.levels: dict[str, bool] = {}
        self.pwm: PwmEvents | None = None
        self.pwm_idle = False
        self.checker: Checker | None = None
        self.clock = Clock()
        self.format = ""
        self.previous = ""
        self.begun = self.from_boot = self.ended = self.counts_sleep = False

    @property
    def now(self) -> int:
        return self.clock.now

    def read(self, lines: Iterable[tuple[int, str]]) -> Checker:
        at = 0
        for at, line in gpio_events.without_failed_writes(lines):
            try:
                self.take(line)
            except BadInput as error:
                raise BadInput(f"line {at}: {error}") from error
            self.previous = line or self.previous
        if not self.begun:
            raise BadInput("this is no capture: it lacks the line 'innolux-pid: capture 2' and "
                           "the pins; make one with the script from 'innolux-pid record', or give "
                           "a logic analyser's VCD, or its CSV with a first column called Time")
        if not self.ended:
            raise BadInput(f"line {at}: the capture is cut short; it ends with neither "
                           "'innolux-pid: end' nor the system going down")
        checker = self.started()
        self.apply(self.pwm.unwritten() if self.pwm else None)
        checker.finish(self.now)
        self.discard_unseen_pins(checker)
        return checker

    def take(self, line: str) -> None:
        match = EVENT.search(line)
        if not match:
            self.check_whole(line)
            return
        event, rest = match[1], line[match.end():]
        if not self.begun:
            if event == "innolux-pid" and rest.startswith("capture"):
                self.format = " ".join(rest.split()[1:])
                if self.format not in FORMATS:
                    raise BadInput(f"this is {rest!r}; only formats {' and '.join(FORMATS)} "
                                   "are known")
                self.begun = True
            return

        if self.pwm and self.pwm.rounded and event != "pwm_write_waveform":
            self.apply(self.pwm.unwritten())
        self.clock.advance(line[:match.start()], None if event == "innolux-pid" else event)
        if event == "innolux-pid":
            self.directive(rest)
            return
        self.started()
        if event == "gpio_value":
            self.gpio(fields(gpio_events.VALUE, event, rest))
        elif event == "gpio_direction":
            self.direction(fields(gpio_events.DIRECTION, event, rest))
        elif event.startswith("pwm"):
            self.pwm_event(event, rest)
        elif event == "regmap_reg_write":
            write = fields(REGISTER, event, rest)
            for wire in self.wires.hear("register", f"{block_key(write[1])}:{write[2]}"):
                self.set(wire.role, wire.level(bool(int(write[3], 16)
                                                    & wire.options.get("mask", -1))))
        elif event.startswith("regulator"):
            self.regulator(event, rest.removeprefix("name="))
        elif event == "reboot" or re.match(r"dpm_suspend_late\S* begin", rest):
            self.started().system_down(self.now)
            self.ended = self.ended or event == "reboot"
        elif ASLEEP.match(rest) and not self.counts_sleep:
            self.started().clock_stopped()

    def check_whole(self, line: str) -> None:
        """Refuse a non-event line that reports lost events, or is the tail of a wrapped line."""
        if LOST.search(line) and (self.begun or "entries-" in line):
            raise BadInput("the kernel lost events; record again with fewer cycles")
        if not self.begun or not line:
            return
        event = EVENT.search(self.previous)
        rest = self.previous[event.end():] if event else ""
        joined = (rest.removeprefix("name=") + gap + line for gap in ("", " "))
        if (EVENT.search(self.previous[-40:] + line[:40] + " ") and not event
                or re.fullmatch(r"[0-9a-f]+", line) and REGISTER.match(rest)
                or event and re.match(r"e?r?r?=-?\d", line)
                or event and any(("regulator", name) in self.wires.sources for name in joined)):
            raise BadInput("a terminal has wrapped the line before this one; save the capture "
                           "to a file on the board, or use a wider window")

    def directive(self, text: str) -> None:
        verb, *words = text.split() or [""]
        if verb in ("model", "figure", "delays", "pin", "option", "boot", "clock"):
            if self.checker:
                raise BadInput(f"'{verb}' must come before the first event")
            self.described += [text] * (len(self.described) < MAX_DESCRIBED)
        if verb == "model" and words:
            self.figures.name = self.figures.name or words[0]
        elif verb == "figure" and words:
            self.figures.add(words[0], words[1:])
        elif verb == "delays":
            self.delays_ms = self.delays_ms or parse_delays(" ".join(words))
        elif verb == "pin" and len(words) >= 3:
            self.wires.add(*text.split(None, 3)[1:])
        elif verb == "option" and len(words) > 1 and words[0] in self.wires.by_role:
            self.wires.by_role[words[0]].add_options(words[1:])
        elif verb in ("level", "line") and words[1:] in (["0"], ["1"]):
            if self.checker or len(self.early_levels) == MAX_DESCRIBED:
                self.started()
                self.known_level(verb, *words)
            else:
                self.early_levels.append((self.now, [verb, *words]))
        elif verb == "boot":
            self.from_boot = True
        elif verb == "clock" and words == ["boot"]:
            self.counts_sleep = True
        elif verb == "end":
            self.ended = True
        elif verb == "capture":
            raise BadInput("a second capture begins here; check each by itself")
        else:
            raise BadInput(f"cannot make sense of 'innolux-pid: {text}'")

    def known_level(self, verb: str, name: str, level: str) -> None:
        if verb == "line":
            for wire in self.wires.hear("gpio", source_key("gpio", name)):
                wire.announced = True
                self.set(wire.role, wire.level(level == "1"))
        elif name in self.wires.by_role:
            self.set(name, level == "1")
        else:
            raise BadInput(f"'level {name}' names no pin of this capture")

    def started(self) -> Checker:
        if self.checker:
            return self.checker
        self.model = self.model or self.figures.model()
        self.wires.check_distinct()
        wires = self.wires.by_role
        wired = {"signal" if role in TRANSMITTER else role for role in wires}
        always_on = {role for role, wire in wires.items() if wire.always_on}
        if not set(wires).intersection(TRANSMITTER) - always_on:
            wired.discard("signal")
        model = self.model
        if self.format == "1":
            model = replace(model, waits=model.waits | model.waits_in_format_1)
        self.checker = Checker(model, rules_for(model.with_waits(self.delays_ms)), wired, always_on,
                               self.mapping, self.listeners)
        self.checker.starts_with_supply = "tx-enable" not in wires and "tx-supply" in wires
        self.pwm = PwmEvents(wires["pwm"]) if "pwm" in wires else None
        if self.clock.dated:
            self.from_boot = False
            self.notes.append("The time stamps are dates. A journal's tell when it read each "
                              "line; journalctl -o short-monotonic has the kernel's own.")

        now = self.now
        for self.clock.now, words in self.early_levels:
            self.known_level(*words)
        self.clock.now = now
        return self.checker

    def discard_unseen_pins(self, checker: Checker) -> None:
        """A pin that no event names may be misspelt, so its level proves nothing."""
        parts = [wire for role, wire in self.wires.by_role.items() if role in TRANSMITTER]
        for role, wire in self.wires.by_role.items():
            if wire.seen or wire.always_on:
                continue
            self.notes.append(f"No event names the {wire.kind} {wire.key}, which is given for "
                              f"{role}. Either it never changed, or that line is wrong.")
            if role not in TRANSMITTER:
                checker.discard_verdicts_on(role)
            elif not (self.levels.get(role) and any(part.seen for part in parts)):
                checker.discard_verdicts_on("signal")

    def regulator(self, event: str, name: str) -> None:
        # When Linux 5.10.72 turns unused regulators off, it includes fixed ones that are off.
        unused = f" {self.previous}".endswith(f" {name}: disabling")
        for wire in self.wires.hear("regulator", name):
            repeated = wire.last == event and self.now - wire.last_at > ECHO_US
            if repeated and not wire.always_on and not unused:
                raise BadInput(f"{name} is switched the same way twice; events were lost, or two "
                               "regulators have this name and cannot be told apart")
            wire.last, wire.last_at = event, self.now
            self.set(wire.role, event == "regulator_enable_complete")

    def gpio(self, event: re.Match[str]) -> None:
        for wire in self.wires.hear("gpio", event[1]):
            if event[2] == "get" and (int(event[3]) < 0 or wire.announced or (
                    wire.role not in INPUT_ROLES and wire.role in self.levels)):
                continue
            wire.last = event[2]
            self.set(wire.role, wire.level(event[3] != "0"))

    def direction(self, event: re.Match[str]) -> None:
        """Handle a gpio_direction event.

        An open-drain output goes high by becoming an input. Any other change to an output has a
        gpio_value event just before it.
        """
        for wire in self.wires.hear("gpio", event[1]):
            if event[3] != "0":
                note = f"The kernel could not set {wire.role}. It is taken to have kept its level."
                self.notes += [note] * (note not in self.notes)
                continue
            if wire.role not in INPUT_ROLES and (
                    event[2] == "in" or wire.last not in ("set", "out")):
                high = (event[2] == "in") != ("open-source" in wire.options)
                self.set(wire.role, wire.level(high))
            wire.last = event[2]

    def pwm_event(self, event: str, text: str) -> None:
        pattern = {"pwm_round_waveform_tohw": pwm_events.ROUNDED,
                   "pwm_write_waveform": pwm_events.WRITTEN}.get(event, pwm_events.STATE)
        found = fields(pattern, event, text)
        if not self.pwm:
            return
        if pattern is pwm_events.ROUNDED:
            self.pwm.round(found)
        elif pattern is pwm_events.WRITTEN:
            self.apply(self.pwm.write(found))
        elif event == "pwm_apply" or "pwm" not in self.levels:
            self.apply(self.pwm.state(found), event == "pwm_get")

    def apply(self, setting: Setting | None, at_start: bool = False) -> None:
        if not setting:
            return
        was_idle, self.pwm_idle = self.pwm_idle, not setting.enabled
        if setting.enabled:
            first, checker = "pwm" not in self.levels, self.started()
            self.set_pwm(setting.period, setting.high)
            # The kernel applies only changes, so with BLON low the PWM's start counts from this
            # first event.
            if first and not at_start and setting.high and checker.pin("blon").on is False:
                checker.pins["pwm"].timed = True
        elif not was_idle:  # a PWM that was already disabled keeps its level
            self.set_idle_pwm(at_start)

    def set_idle_pwm(self, at_start: bool = False) -> None:
        """Assume the worst of a disabled PWM.

        The pin is high behind an inverter, and where the powered converter pulls it up.
        """
        options, checker = self.wires.by_role["pwm"].options, self.started()
        high = (("inverted" in options and not at_start)
                or ("floats" in options and checker.pin(checker.vbl).on is not False))
        self.set_pwm(1, int(high))

    def set_pwm(self, period: int, high: int) -> None:
        self.levels["pwm"] = high > 0
        self.started().set_pwm(self.now, period, high)

    def set(self, role: str, on: bool) -> None:
        checker, wires = self.started(), self.wires.by_role
        if role == "pwm":
            self.set_pwm(1, on)
            return
        first = role not in self.levels
        self.levels[role] = on
        if role == "tx-vesa":  # no pin of the panel
            self.mapping.sent.follow(on)
            return
        if role in TRANSMITTER:
            parts = [self.levels.get(part) for part in TRANSMITTER if part in wires]
            if "signal" not in checker.pins or (None in parts and False not in parts):
                return
            role, on = "signal", all(parts)
        checker.set(self.now, role, on)
        if role == "vcc" and first and self.from_boot and not on:
            checker.pins[role].since, checker.pins[role].timed = 0, True
        if role == checker.vbl and self.pwm_idle and "floats" in wires["pwm"].options:
            self.set_idle_pwm()


def fields(pattern: re.Pattern[str], event: str, text: str) -> re.Match[str]:
    match = pattern.match(text)
    if not match:
        raise BadInput(f"this {event} event is cut short or garbled; has a terminal wrapped it?")
    return match
