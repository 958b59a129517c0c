# SPDX-License-Identifier: GPL-2.0-only
"""Turning the channels of a logic analyser into edges on a panel's pins."""

import heapq
import math
import re
from collections.abc import Iterable

from ..model import Model
from ..text import BadInput, name_key
from .checker import Checker, Listener
from .mapping import Mapping
from .rules import rules_for
from .samples import Samples, step_of

# For each pin, the names that its channel may have. "!" marks a name that is active low.
NAMES = {
    "vcc": "vcc vdd panelvcc", "vbl": "vbl", "signal": "signal txenable txen !pdn",
    "pwm": "pwm epwm blpwm", "blon": "blon blen", "err": "err", "sellvds": "sellvds",
    "ld-en": "lden", "stereo": "stereo 2d3d", "hpd": "hpd !htpdn", "lock": "lock !lockn",
}
COARSEST_NS = 10**6
# A channel name that is marked as active low, such as ~BLON, /BLON or BLON#
MARKED_LOW = re.compile(r"^[~!]|^[/#\\][a-z][^/]*$|[#*~/]$", re.I)
# A PWM that has no edge for this long has stopped, high or low.
STOPPED_NS = 50 * 10**6
# The most edges that may be queued. A level signal with more than this is taken for a clock.
MAX_PENDING = 2000


def match_channels(channels: list[str], given: list[str]) -> dict[int, tuple[str, bool]]:
    """Map each channel's index to its pin, and to whether the channel is active low."""
    def low(*names: str) -> bool:
        return any(MARKED_LOW.search(name.strip()) for name in names)

    keys = list(map(name_key, channels))
    known = {name.lstrip("!"): (pin, name[0] == "!") for pin, names in NAMES.items()
             for name in names.split()}
    pins: dict[int, tuple[str, bool]] = {}
    for text in given:
        word, _, name = text.partition("=")
        fitting = ([at for at, each in enumerate(channels) if each and each == name]
                   or [at for at, each in enumerate(keys) if each and each == name_key(name)])
        if name_key(word) not in known or len(fitting) != 1:
            raise BadInput(f"--channel {text}: the pins are {', '.join(NAMES)}, and the channels "
                           + ", ".join(channels))
        pin, inverted = known[name_key(word)]
        pins[fitting[0]] = pin, (inverted or known.get(name_key(name)) == (pin, True)
                                 or low(word, name, channels[fitting[0]]))
    chosen = dict(pins.values())
    for index, each in enumerate(keys):
        if each in known and known[each][0] not in chosen:
            pins.setdefault(index, (known[each][0], known[each][1] or low(channels[index])))
    pins = dict(sorted(pins.items()))
    if len(dict(pins.values())) < max(len(pins), len(given)):
        raise BadInput(f"two of {', '.join(channels[index] for index in pins)} are the same pin, "
                       "and cannot be told apart; choose with --channel PIN=NAME")
    if not pins:
        raise BadInput(f"none of the channels {', '.join(channels)} is named after a pin; say "
                       f"which is which with --channel PIN=NAME, for {', '.join(NAMES)}")
    return pins


class Pulses:
    """Turns the edges of a PWM into (time, (period, high time)) events.

    An event has the time at which its waveform began, but is known only up to STOPPED_NS later.
    """

    def __init__(self, model: Model, step_ns: float) -> None:
        self.converter = model.converter
        self.step_ns = step_ns
        self.high = False
        self.since: int | None = None
        self.start = 0
        self.rose: int | None = None
        self.reported: tuple[int, int] | None = None

    def report(self, at: int, period: int, high: int) -> list[tuple[int, tuple[int, int]]]:
        slack = 2 * self.step_ns + period / 1000
        last = self.reported
        if last and (last == (period, high) or min(period, last[0]) > 1
                     and max(abs(period - last[0]), abs(high - last[1])) <= slack):
            return []
        # The first waveform was there when the capture began, unless a stop shows otherwise.
        at, self.reported = at if self.reported else self.start, (period, high)
        return [(at, self.sampled(period, high) if period > 1 else self.reported)]

    def sampled(self, period: int, high: int) -> tuple[int, int]:
        """Move a period or high time onto its limit, if sampling error can explain the miss."""
        def pull(value: int, low: float, top: float, slack: float) -> int:
            inside = min(max(value, math.ceil(low)), math.floor(top))
            return inside if abs(inside - value) <= slack else value

        if self.converter:
            slow, fast = self.converter.dimming_hz
            low, top = self.converter.duty_percent
            period = pull(period, 10**9 / fast, 10**9 / slow, self.step_ns)
            high = pull(high, period * low / 100, period * top / 100, 2 * self.step_ns)
        return period, high

    def wait(self, now: int) -> list[tuple[int, tuple[int, int]]]:
        if self.since is None or now - self.since <= STOPPED_NS:
            return []
        events = []
        if not self.high and self.rose is not None and self.reported in (None, (1, 0)):
            events = self.report(self.rose, 1, 1)  # a single pulse
        self.rose = None
        return events + self.report(self.since, 1, int(self.high))

    def edge(self, now: int, high: bool) -> list[tuple[int, tuple[int, int]]]:
        events = []
        if self.since is None:
            self.start = now
        elif high:
            if self.rose is not None:
                events = self.report(self.rose, now - self.rose, self.since - self.rose)
            self.rose = now
        self.high, self.since = high, now
        return events


class Analysis:
    """Feeds an analyser's edges to a Checker.

    Edges are queued and sorted, because a PWM's waveform is known only some time after it began.
    """

    def __init__(self, model: Model | None, samples: Samples, given: list[str],
                 listeners: Iterable[Listener], mapping: Mapping) -> None:
        if not model:
            raise BadInput("a logic analyser's file names no model; give one with --model")
        step_ns = step_of(samples)
        if step_ns > COARSEST_NS:
            raise BadInput(f"samples {step_ns / 10**6:g} ms apart are too coarse to check a wait; "
                           "take at least 1000 a second, and 100000 for PWM")
        self.model, self.samples = model, samples
        self.pins = match_channels(samples.channels, given)
        self.described = [f"{pin}: channel {samples.channels[index]}" + ", on while low" * low
                          for index, (pin, low) in sorted(self.pins.items())]
        others = [name for index, name in enumerate(samples.channels)
                  if name and index not in self.pins]
        self.notes = [f"Channels that are no pin: {', '.join(others)}."] * bool(others)
        self.notes += [f"The channel {samples.channels[index]} is taken to be on while low."
                       for index in self.pins if MARKED_LOW.search(samples.channels[index])]
        self.checker = Checker(model, rules_for(model), set(dict(self.pins.values())), set(),
                               mapping, listeners)
        self.pulses = Pulses(model, step_ns)
        self.queue: list[tuple[int, int, str, tuple[int, int]]] = []
        self.levels: dict[str, bool] = {}
        self.count = self.now = 0

    def put(self, at: int, pin: str, value: tuple[int, int]) -> None:
        self.count += 1
        # Within one sample, the end of the PWM is taken to come first.
        heapq.heappush(self.queue, (at, self.count * (pin != "pwm" or value[1] > 0), pin, value))

    def release(self, until: float) -> None:
        while self.queue and self.queue[0][0] <= until:
            at, _, pin, (period, high) = heapq.heappop(self.queue)
            if pin == "pwm":
                self.checker.set_pwm(at // 1000, period, high)
            else:
                self.checker.set(at // 1000, pin, bool(high))

    def change(self, now: int, channel: int, level: str) -> None:
        pin, low = self.pins[channel]
        if level in ("x", "X", "z", "Z", ""):
            if pin not in self.levels:
                return
            raise BadInput(f"{self.samples.channels[channel]} has no data here, and an edge may "
                           "be lost in that gap; export the part before or after it, or record "
                           "again at a lower sample rate")
        if level not in ("0", "1"):
            raise BadInput(f"{self.samples.channels[channel]} is {level[:20]!r}, and neither 0 nor "
                           "1; export digital channels")
        on = (level == "1") != low
        if self.levels.get(pin) == on:
            return
        self.levels[pin] = on
        if pin != "pwm":
            self.put(now, pin, (1, on))
        elif self.pulses.since == now:
            raise BadInput("the PWM changes twice in one sample")
        for at, waveform in self.pulses.edge(now, on) if pin == "pwm" else ():
            self.put(at, pin, waveform)
        if len(self.queue) > MAX_PENDING and pin != "pwm":
            raise BadInput(f"{self.samples.channels[channel]} toggles like a clock; {pin} must be "
                           "a level, such as the transmitter's enable pin")

    def read(self) -> Checker:
        start, now = None, 0
        for at, stamp, channel, level in self.samples.changes:
            start = stamp if start is None else start
            if stamp - start < now or stamp - start > 10**18:
                raise BadInput(f"line {at}: time runs backwards, or leaps")
            now = stamp - start
            for when, waveform in self.pulses.wait(now):
                self.put(when, "pwm", waveform)
            self.release(now - 3 * STOPPED_NS)
            try:
                if channel is not None and channel in self.pins:
                    self.change(now, channel, level)
            except BadInput as error:
                raise BadInput(f"line {at}: {error}") from error
        for index, (pin, _) in self.pins.items():
            if pin not in self.levels:
                raise BadInput(f"the channel {self.samples.channels[index]} is empty; it has "
                               "neither a 0 nor a 1")
        self.release(math.inf)
        self.now = now // 1000
        self.checker.finish(self.now)
        if "pwm" in self.levels and self.pulses.step_ns > 50_000:
            for name in ("pwm-duty", "pwm-frequency", "pwm-still"):
                if name in self.checker.rules and not self.checker.rules[name].broken:
                    self.checker.discard_verdict(name, "the samples are too far apart for the PWM")
        return self.checker
