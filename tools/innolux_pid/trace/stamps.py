# SPDX-License-Identifier: GPL-2.0-only
"""The time stamps of tracefs, printk, dmesg, journalctl and logcat, in microseconds."""

import re
from datetime import datetime, timezone

from ..text import BadInput

# Processors may log a little out of order.
MAX_STEP_BACK_US = 50000

KERNEL = re.compile(r"(?<![\d:.+<])(\d{1,10})[.,](\d{6})\d{0,3}(?:\]|:| +<[ \d.]+>\]| \S+ kernel:)")
RELATIVE = re.compile(r"\[ *(?:\+|< *)\d+[.,]\d{6}>?\]|\[[A-Z][a-z]{2} ?\d+ \d\d:\d\d\]")
MICROSECONDS = re.compile(r" (\d{1,15})us[ +!#*@$]?:|^\d+,\d+,(\d{1,15}),[^;]*;")
ISO = re.compile(r"(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)[.,](\d{6})\d*(Z|[+-]\d\d:?\d\d)")
SYSLOG = re.compile(r"(?:([A-Z][a-z]{2}) +(\d\d?) )(\d\d:\d\d:\d\d)\.(\d{6}) \S+ kernel:")
LOGCAT = re.compile(r"^(?:\d{4}-)?(\d\d-\d\d \d\d:\d\d:\d\d)\.(\d{6})\d{0,3} ")
COARSE = re.compile(r"\d\d:\d\d:\d\d|\[ *\d+(?:[.,]\d{1,5})?\] *$|\d\.\d{1,5}: *$")
BETTER = "use plain dmesg, journalctl -k -o short-monotonic, or logcat -v usec"
MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()


def of_kernel(head: str) -> int | None:
    """The kernel's time stamp: the last in `head`, since terminals and syslog prepend their own"""
    if "[" in head and RELATIVE.search(head):
        raise BadInput(f"these time stamps count from the line before; {BETTER}")
    if stamps := KERNEL.findall(head):
        return int(stamps[-1][0]) * 10**6 + int(stamps[-1][1])
    found = MICROSECONDS.search(head)
    return int(found[1] or found[2]) if found else None


def of_calendar(head: str) -> int | None:
    try:
        if iso := ISO.search(head):
            return int(datetime.fromisoformat(iso[1] + iso[3]).timestamp()) * 10**6 + int(iso[2])
        if log := SYSLOG.search(head):
            moment = datetime.fromisoformat(f"2000-{MONTHS.index(log[1]) + 1:02}-{log[2]:0>2}"
                                            f"T{log[3]}").replace(tzinfo=timezone.utc)
            return int(moment.timestamp()) * 10**6 + int(log[4])
        if log := LOGCAT.search(head):
            moment = datetime.fromisoformat(f"2000-{log[1]}").replace(tzinfo=timezone.utc)
            return int(moment.timestamp()) * 10**6 + int(log[2])
    except (ValueError, OverflowError) as error:
        raise BadInput("this time stamp is no date") from error
    return None


class Clock:
    def __init__(self) -> None:
        self.now = 0
        # Whether the events have dates, and not the kernel's seconds; None before the first
        self.dated: bool | None = None
        self.origin = 0

    def advance(self, head: str, event: str | None) -> None:
        """`head` is what stands before the event. A line that is no event needs no stamp."""
        now, dated = of_kernel(head), False
        if now is None and (event or self.dated):
            now, dated = of_calendar(head), True
        if now is None and event:
            raise BadInput(f"these time stamps are too coarse to check a wait; {BETTER}"
                           if COARSE.search(head) else f"this {event} event has no time stamp")
        if event and self.dated is None:
            self.dated = dated
            self.origin = now - self.now if dated and now else 0
        if now is None or not event and bool(self.dated) != dated:
            return
        if self.dated not in (None, dated):
            raise BadInput("the time stamps change their kind here; are these two logs?")
        if now - self.origin < self.now - MAX_STEP_BACK_US:
            raise BadInput("time runs backwards; the lines are out of order or from two boots")
        self.now = max(now - self.origin, self.now)
