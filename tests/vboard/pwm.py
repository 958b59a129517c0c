# SPDX-License-Identifier: GPL-2.0-only
"""Compute a real PWM controller's waveform from the registers that its driver wrote.

The register layouts come from the Linux drivers. A duty count of a whole period is assumed to give
a steady level, unless the driver says otherwise.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

Registers = dict[int, int]

BOARD = re.compile(r"vboard: pwm (\S+)( held-low)?")
PIN = re.compile(r"innolux-pid: pin pwm pwm (\d+\.(\d+)) period=\d+( inverted)?")
WRITE = re.compile(r"regmap_reg_write: @?6ff20000\S* reg=(\w+) val=(\w+)")
STAMP = re.compile(r"<\d+>\[\s*([\d.]+)\]")
# Register writes closer together than this are one change, unless a PWM tracepoint ends it.
SETTLED_S = 0.005


class Wave(NamedTuple):
    """In cycles of the controller's clock"""

    period: int
    duty: int
    inverted: bool = False


def bits(value: int, low: int, count: int = 1) -> int:
    return value >> low & (1 << count) - 1


def imx27(regs: Registers, channel: int) -> Wave | None:
    divider = bits(regs[0], 4, 12) + 1
    wave = Wave((regs[0x10] + 2) * divider, regs[0xc] * divider, bits(regs[0], 18, 2) == 1)
    return wave if regs[0] & 1 else None


def bcm2835(regs: Registers, channel: int) -> Wave | None:
    control, counts = regs[0] >> 8 * channel, 0x10 * (channel + 1)
    return Wave(regs[counts], regs[counts + 4], bool(control & 0x10)) if control & 1 else None


def rockchip(regs: Registers, channel: int) -> Wave | None:
    return Wave(regs[4], regs[8], not regs[0xc] & 8) if regs[0xc] & 3 == 3 else None


def sun4i(regs: Registers, channel: int) -> Wave | None:
    divider = {0: 120, 1: 180, 2: 240, 3: 360, 4: 480, 15: 1}[regs[0] & 15]
    wave = Wave(((regs[4] >> 16) + 1) * divider, bits(regs[4], 0, 16) * divider, not regs[0] & 0x20)
    return wave if regs[0] & 0x50 == 0x50 else None


def ehrpwm(regs: Registers, channel: int) -> Wave | None:
    """A channel that is stopped is low for as long as the other keeps the block powered."""
    divider = (2 * bits(regs[0], 7, 3) or 1) << bits(regs[0], 10, 3)
    period, actions = (regs[0xa] + 1) * divider, (regs[0x16], regs[0x18])
    running = [actions[each] and not bits(regs[0x1c], 2 * each, 2) for each in (0, 1)]
    if not running[channel]:
        return Wave(period, 0) if any(running) else None
    return Wave(period, regs[0x12 + 2 * channel] * divider, actions[channel] & 3 == 1)


def rcar(regs: Registers, channel: int) -> Wave | None:
    shift = 2 * bits(regs[0], 16, 4) + bits(regs[0], 15)
    wave = Wave(bits(regs[4], 16, 10) << shift, bits(regs[4], 0, 10) << shift)
    return wave if regs[0] & 1 else None


def sifive(regs: Registers, channel: int) -> Wave | None:
    shift = regs[0] & 15
    wave = Wave(0x10000 << shift, regs[0x20 + 4 * channel] << shift, True)
    return wave if bits(regs[0], 12) else None


def xilinx(regs: Registers, channel: int) -> Wave | None:
    """Both timers count up. With equal counts the output stays low."""
    period, duty = (2**32 + 1 - regs[load] for load in (4, 0x14))
    return Wave(period, duty % period) if bits(regs[0x10], 7) else None


def dwc(regs: Registers, channel: int) -> Wave | None:
    return Wave(regs[0] + regs[0xb0] + 2, regs[0] + 1, True) if regs[8] & 1 else None


# Each controller's decoder, and its clock in tests/dts, in Hz
CONTROLLERS: dict[str, tuple[Callable[[Registers, int], Wave | None], int]] = {
    "allwinner,sun8i-h3-pwm": (sun4i, 24000000),
    "brcm,bcm2835-pwm": (bcm2835, 24000000),
    "fsl,imx27-pwm": (imx27, 24000000),
    "renesas,pwm-rcar": (rcar, 24000000),
    "rockchip,rk3328-pwm": (rockchip, 24000000),
    "sifive,pwm0": (sifive, 20971520),
    "test,dwc-pwm": (dwc, 100000000),
    "ti,am3352-ehrpwm": (ehrpwm, 24000000),
    "xlnx,xps-timer-1.00.a": (xilinx, 24000000),
}


class Output:
    """One channel, as the converter sees it. Once stopped it floats, unless it is held low."""

    def __init__(self, board: re.Match[str], pin: re.Match[str]) -> None:
        self.decode, self.hz = CONTROLLERS[board[1]]
        self.held_low = bool(board[2])
        self.name, self.channel, self.inverted = pin[1], int(pin[2]), bool(pin[3])
        self.regs: Registers = defaultdict(int)

    def event(self, stamp: str) -> str:
        wave = self.decode(self.regs, self.channel)
        period, duty, inverted = wave or (0, 0, False)
        high = min(duty, period) if inverted == self.inverted else max(period - duty, 0)
        return (f"{stamp} pwm_apply: pwmchip{self.name}: period={period * 10**9 // self.hz} "
                f"duty_cycle={high * 10**9 // self.hz} polarity=0 enabled={int(bool(wave))}")

    def replace_requests(self, lines: Iterable[str]) -> Iterator[str]:
        """Replace PWM requests with the output. Lines amid a change are delayed, to stay sorted."""
        written: re.Match[str] | None = None
        kept: list[str] = []
        for line in lines:
            if not (stamp := STAMP.match(line)):
                continue
            request = re.search(r"\] pwm_(apply|get): ", line)
            if written and (request or float(stamp[1]) - float(written[1]) > SETTLED_S):
                yield self.event(written[0])
                written = None
            if write := WRITE.search(line):
                self.regs[int(write[1], 16)] = int(write[2], 16)
                written = stamp
            elif PIN.search(line):
                kept.append(f"{stamp[0]} innolux-pid: pin pwm pwm {self.name}"
                            + " floats" * (not self.held_low))
            elif line.endswith("vboard: begin"):
                kept.append(self.event(stamp[0]))
            elif not request:
                kept.append(line)
            if write or not written:
                yield from kept
                kept.clear()
        yield from kept


def from_registers(log: str) -> str | None:
    """The log with the controller's output in place of the requests, if the PWM is a real one."""
    board, pin = BOARD.search(log), PIN.search(log)
    if not board or not pin:
        return None
    return "".join(line + "\n" for line in Output(board, pin).replace_requests(log.splitlines()))
