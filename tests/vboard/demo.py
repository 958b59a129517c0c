# SPDX-License-Identifier: GPL-2.0-only
"""make demo: light a panel with modetest, turn it off, and show how that went."""

import re

from innolux_pid.model import find_model

from . import glass
from .kernel import Kernel
from .paths import CACHE, OUT, TOOL, TOP, require, run
from .rootfs import add_program, base_files
from .scenario import Scenario

SCRIPT = r"""
modetest -M imx-lcdif -c >/out/connectors
open_card; set -- $(kms modes | head -n 1); close_card
connector=$(awk '/connected/ { print $1 }' /out/connectors)
# Let the off time since boot pass, so that the commit shows only its own wait.
sleep 1.2
{ lit; sleep 0.4; grab frame; } | modetest -M imx-lcdif -s "$connector:$2x$6" >/out/modetest
all_off; sleep 1.2
brightness 60
open_card; on; lit; sleep 0.5; wakeups 1 >/out/wakeups
off; all_off; wakeups 1 >>/out/wakeups
"""


def demo(panel: str | None) -> int:
    model = find_model(panel or "s370")
    link = "vbyone" if model.link == "V-by-One" else f"lvds{model.lanes}"
    board = f"{model.name[:4].lower()}+{link if panel else 'ldb'}"

    kernel = Kernel("6.12")
    print("==> Building the modules and the guest's programs", flush=True)
    kernel.build_modules()
    base_files()
    scenario = Scenario("demo", SCRIPT, {})
    boot = scenario.prepare(kernel, board)
    boot.folder, boot.real_time = OUT / "demo", True
    add_program(boot.files, CACHE / "guest", "usr/bin/modetest")
    print(f"==> Booting Linux {kernel.release}: {model.name} behind "
          f"{'the multilink-encoder bridge' if panel else 'the LCDIF and LDB of an i.MX8MP'}\n",
          flush=True)
    boot.start()
    scenario.check_console(boot)

    listing = (boot.folder / "connectors").read_text().partition("modes:\n")[2]
    print("The modes, as modetest lists them:\n" + listing.partition("  props:")[0])
    diagram, picture = boot.folder / "timing.png", boot.folder / "glass.png"
    print(run(TOOL, "trace", boot.log, "--plot", diagram, codes=(0, 1)))
    report = boot.judge()
    require(report["first_light_ms"], "the panel never lit")

    floor = model.waits["vcc_to_signal"] + model.waits["signal_to_light"]
    light = max(report["first_light_ms"])
    held = dict(re.findall(r"kms: (on|off) returned 0 after ([\d.]+) ms", boot.log.read_text()))
    wakeups = sum(map(int, (boot.folder / "wakeups").read_text().split()))
    print(f"First light    {light:.0f} ms after VCC, {light / floor:.3f} x the floor of {floor} ms")
    print(f"Commit held    {float(held['on']):.0f} ms turning on, "
          f"{float(held['off']):.0f} ms turning off")
    print(f"Timers, works  {wakeups} ran in a second of being on and a second of being off")

    glass.save(glass.on_glass(boot, "frame", *glass.grabbed(boot, "frame")), model.bits, picture)
    print(f"\nTiming diagram {diagram.relative_to(TOP)}\nThe glass      {picture.relative_to(TOP)}")
    print("All of this is emulated; no real panel took part.")
    return int(any(rule["broken"] for rule in report["rules"]))
