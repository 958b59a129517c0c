# SPDX-License-Identifier: GPL-2.0-only
"""make bench: our drivers and mainline's generic ones, on the same board and kernel."""

import re
import statistics
import tempfile
from collections import defaultdict
from pathlib import Path

from innolux_pid.model import find_model
from innolux_pid.text import columns
from innolux_pid.trace.rules import MAX_NO_SIGNAL_MS
from vboard.hooks import MAX_OF_FLOOR
from vboard.kernel import OUR_MODULES, Kernel, copy_sources
from vboard.machine import Boot
from vboard.paths import BUILD, CROSS, exit_with, run
from vboard.scenario import Scenario

from .tool import bench_tool

ROUNDS = 5
# The "peer" is panel-simple with pwm-backlight. The pause lets its autosuspend delay and the off
# time pass, so that each start is from power-off.
SCRIPT = f"""
open_card
for round in $(seq {ROUNDS}); do
    sleep 3; on; lit; sleep 1
    [ $round != 1 ] || wakeups 2 'innolux_pid|mle_|pm_|panel_simple|pwm_' >/out/wakeups
    off
done
sleep 3; wakeups 2 'innolux_pid|mle_|pm_|panel_simple|pwm_' >>/out/wakeups
on; lit
"""
CHANGES = f"on; lit; for round in $(seq {ROUNDS}); do sleep 1; retime $((round * 100)); lit; done"
RESUMES = f"on; lit; for round in $(seq {ROUNDS}); do sleep 1; sleep_and_wake; lit; done"
SPLASH = "sleep 1; coldplug; soon 1 has_card; sleep 3; lit"
# The display's modules are loaded first, so that what is timed is the panel's probe.
COLD_BOOT = """
coldplug fsl,; sleep 1.2; put 0 /sys/bus/platform/drivers_autoprobe; modprobe panel-innolux-pid
put 1 /sys/bus/platform/drivers_autoprobe; log "bench: probe"; rebind panel; lit
"""
TWO_PANELS = f"""
coldplug; soon 1 has_card; open_card; on; OUTPUT=1 on
for round in $(seq {ROUNDS}); do
    kms all 1; lit; sleep 0.5; kms all 0
    kms dpms 1; lit; sleep 0.5; kms dpms 0
done
"""
# Display number $output flips from before a cold spell of the S370 until after it.
COLD_SPELL = """
coldplug; modprobe lm75; soon 1 has_card; open_card; on; OUTPUT=$output on; lit
(sleep 1; ambient -25000; dark_from_cold; ambient 20000; lit; touch /tmp/over) &
OUTPUT=$output kms flip 600 >/out/slowest
[ -e /tmp/over ] || fail "the cold spell outlasted the flips"
"""
TWO_FRAMES_MS = 2 * 1000 // 60
RATIOS = {"light": ("Request to first light", 0.62), "on": ("Commit blocked, turning on", 0.10),
          "off": ("Commit blocked, turning off", 0.50),
          "change": ("Dark in a change of mode", 0.60)}
# No backlight can prevent these: panel-simple keeps VCC on for a second after the signal, and at
# power-off.
PANEL_SIMPLE_BREAKS = {"no-signal", "all-off"}
MAX_TWO_PANELS_RATIO = 1.15


def run_script(kernel: Kernel, board: str, script: str, *keys: str, real_time: bool = True) -> Boot:
    scenario = Scenario("bench", script, {key: [] for key in keys})
    scenario.keys["allow"] = ["panel: too cold"]
    boot = scenario.prepare(kernel, board)
    boot.real_time = real_time
    boot.start()
    scenario.check_console(boot)
    return boot


def blon_line(boot: Boot) -> str:
    return "gpio_value: " + str(re.findall(r"pin blon gpio (\d+)", boot.log.read_text())[0])


def until_light(boot: Boot, start: str) -> list[float]:
    """For each rise of BLON, the ms since the first line before it that begins with `start`"""
    times, since, rise = [], None, blon_line(boot) + " set 1"
    for _, seconds, text in boot.messages():
        if text.startswith(start) and since is None:
            since = seconds
        elif text == rise and since is not None:
            times.append((seconds - since) * 1000)
            since = None
    return times


def dark_times(boot: Boot) -> list[float]:
    return until_light(boot, blon_line(boot) + " set 0")


def measure(kernel: Kernel, board: str) -> dict[str, list[float]]:
    changes = run_script(kernel, board, CHANGES)
    rules = {rule["id"]: rule for rule in changes.check_trace()["rules"]}
    change = {"change": dark_times(changes)[-ROUNDS:], "no-signal": [rules["no-signal"]["most"]]}

    boot = run_script(kernel, board, SCRIPT)
    rise = blon_line(boot) + " set 1"
    found: dict[str, list[float]] = defaultdict(list)
    requested = 0.0
    for _, seconds, text in boot.messages():
        if text == "kms: on requested":
            requested = seconds
        elif text == rise and requested:
            found["light"].append((seconds - requested) * 1000)
            requested = 0
        elif blocked := re.fullmatch(r"kms: (on|off) returned 0 after (.*) ms", text):
            found[blocked[1]].append(float(blocked[2]))
    return {name: values[:ROUNDS] for name, values in found.items()} | change | {
        "broken": [sum(bool(rule["broken"]) for rule in boot.check_trace()["rules"])],
        "wakeups": [sum(map(int, (boot.folder / "wakeups").read_text().split()))]}


def longest_flip_ms(kernel: Kernel, board: str, output: int) -> int:
    """Use the instruction-counting clock: in real time the longest flip would be a host stall."""
    boot = run_script(kernel, board, f"output={output}{COLD_SPELL}", "manual", real_time=False)
    return int((boot.folder / "slowest").read_text())


def size_kib(modules: list[Path]) -> float:
    """Code and data, as size(1) counts them after stripping"""
    with tempfile.NamedTemporaryFile() as stripped:
        total = 0
        for module in modules:
            run(CROSS + "strip", "--strip-unneeded", "-o", stripped.name, module)
            total += int(run(CROSS + "size", stripped.name).splitlines()[1].split()[3])
    return total / 1024


def bench() -> int:
    kernel = Kernel("6.12").build_modules()
    ours, peer = measure(kernel, "s370+ldb"), measure(kernel, "ldb+peer")

    def spread(values: list[float]) -> str:
        return f"{statistics.median(values):.0f} ms ({min(values):.0f} to {max(values):.0f})"

    rows = []
    for key, (name, target) in RATIOS.items():
        ratio = statistics.median(ours[key]) / statistics.median(peer[key])
        rows.append(([name, spread(ours[key]), spread(peer[key]), f"{ratio:.3f}",
                      f"<= {target:.2f}"], ratio <= target))
    waits = find_model("s370").waits
    relit = waits["dark_to_signal_off"] + waits["signal_to_light"]
    splashes = [dark_times(run_script(kernel, "s370+ldb+splash", SPLASH, "manual"))[0]
                for _ in range(ROUNDS)]
    resumes = until_light(run_script(kernel, "s370+ldb", RESUMES), "suspend_resume: dpm_resume[")
    # In real time this would include 90 ms in which QEMU binds the display and clears a frame.
    cold_boots = [until_light(run_script(kernel, "s370+ldb+off-since-boot", COLD_BOOT, "manual",
                                         real_time=False), "bench: probe")[0]
                  for _ in range(ROUNDS)]
    behind_simple = run_script(kernel, "s370+ldb+standalone+simple", SCRIPT)
    first_light = waits["vcc_to_signal"] + waits["signal_to_light"]
    for name, values, floor in (
            ("Dark in a change of mode", ours["change"], relit),
            ("Dark after a splash", splashes, relit),
            ("Probe to light, with off-since-boot", cold_boots, first_light),
            ("Resume to light", resumes, first_light),
            ("Stand-alone backlight: first light",
             until_light(behind_simple, "kms: on requested")[:ROUNDS], first_light)):
        ratio = statistics.median(values) / floor
        rows.append(([name, spread(values), f"floor: {floor} ms", f"{ratio:.3f}",
                      f"<= {MAX_OF_FLOOR:.2f}"], ratio <= MAX_OF_FLOOR))
    broken = {rule["id"] for rule in behind_simple.check_trace()["rules"] if rule["broken"]}
    broken -= PANEL_SIMPLE_BREAKS
    rows.append((["Stand-alone backlight: rules broken", str(len(broken)), "", "", "none"],
                 not broken))
    log = run_script(kernel, "s370+two-panels", TWO_PANELS, "manual").log.read_text()
    offs = [float(ms) for ms in re.findall(r"kms: off returned 0 after (.*) ms", log)]
    ratio = statistics.median(offs[::2]) / statistics.median(offs[1::2])
    rows.append((["Turning two panels off", spread(offs[::2]), f"one: {spread(offs[1::2])}",
                  f"{ratio:.3f}", f"<= {MAX_TWO_PANELS_RATIO:.2f}"], ratio <= MAX_TWO_PANELS_RATIO))
    for name, board, output in (("same display", "s370+ldb+ambient", 0),
                                ("another display", "s370+two-panels+ambient", 1)):
        longest = longest_flip_ms(kernel, board, output)
        rows.append(([f"Longest flip in a cold spell, {name}", f"{longest} ms", "", "",
                      f"< {TWO_FRAMES_MS} ms"], longest < TWO_FRAMES_MS))
    silent = ours["no-signal"][0]
    rows.append((["Powered with no signal", f"{silent:.0f} ms", f"{peer['no-signal'][0]:.0f} ms",
                  "", f"<= {MAX_NO_SIGNAL_MS} ms"], silent <= MAX_NO_SIGNAL_MS))
    for key, name in (("broken", "Rules broken"), ("wakeups", "Wake-ups while steady")):
        rows.append(([name, str(ours[key][0]), str(peer[key][0]), "", "none"], not ours[key][0]))
    plain = BUILD / "6.12-plain"  # as users build them, without the exports for KUnit
    copy_sources(plain)
    kernel.make(plain)
    # The benchmark's board has mainline's transmitter, so it does not load our bridge.
    our_kib, bridge_kib, backlight_kib = (size_kib([plain / name]) for name in OUR_MODULES)
    peer_kib = size_kib([kernel.standins / "peer-panel-simple.ko",
                         kernel.build / "drivers/video/backlight/pwm_bl.ko"])

    print(f"Linux {kernel.release}, emulated, on the host's clock; median of {ROUNDS} (range)")
    print(columns([["", "ours", "peer", "ratio", "target", ""],
                   *([*row, "met" if met else "MISSED"] for row, met in rows)]))
    print(f"Code and data: {our_kib:.1f} KiB, and the peer's {peer_kib:.1f}. This board loads "
          f"neither the bridge, with {bridge_kib:.1f} KiB, nor the stand-alone backlight, with "
          f"{backlight_kib:.1f} KiB.")
    print()
    return int(not (bench_tool() and all(met for _, met in rows)))


exit_with(bench)
