# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's GPIO events. gpio_value comes before the event that says if the write failed."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import TypeVar

VALUE = re.compile(r"(\d{1,9})\s+(get|set)\s+(-?\d{1,9})$")
DIRECTION = re.compile(r"(\d{1,9})\s+(in|out)\s+\((-?\d+)\)$")
FAILURE = re.compile(r"gpio_direction:\s+(\d{1,9})\s+out\s+\(-\d+\)$")
# The two events of a write come microseconds apart, so other CPUs put few lines between them.
MAX_LINES_APART = 32

Place = TypeVar("Place")


def without_failed_writes(lines: Iterable[tuple[Place, str]]) -> Iterator[tuple[Place, str]]:
    """Drop the gpio_value event of each failed write, and keep its gpio_direction event."""
    recent: deque[tuple[Place, str]] = deque()
    for place, text in lines:
        if "gpio_direction" in text and (failure := FAILURE.search(text)):
            forget_write(recent, failure[1])
        recent.append((place, text))
        if len(recent) > MAX_LINES_APART:
            yield recent.popleft()
    yield from recent


def forget_write(recent: deque[tuple[Place, str]], gpio: str) -> None:
    """Remove the GPIO's last event if it is a write, with the copies that tp_printk has printed."""
    event = re.compile(rf"gpio_(?:value|direction):\s+{gpio}\s+(.*)")
    write = ""
    for index in reversed(range(len(recent))):
        if found := event.search(recent[index][1]):
            write = write or found[1]
            if found[1] != write or not write.startswith("set"):
                return
            del recent[index]
