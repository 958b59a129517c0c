# SPDX-License-Identifier: GPL-2.0-only
"""make soak: the storm scenario, for much longer."""

import re
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from .kernel import Kernel
from .paths import JOBS, require
from .rootfs import base_files
from .scenario import Scenario
from .suite import MAIN_KERNEL, Results

BATCHES = 6
MIN_OPERATIONS = 10000
# Some of the kernel's tables are made on first use.
WARM_UP_BATCHES = 2
# The count of live objects is stable, and leaking one per modeset would add 35 in each batch.
MAX_MORE_OBJECTS = 5

# On this board BLON and LD_EN also get stuck. No driver can then keep the rules that need the
# backlight or VCC off.
STUCK_BOARD = "s850+vbyone+quirks"
STUCK_KEYS = {"excused": ["no-signal", "dark-to-signal-off", "loss-to-dark"],
              "held": ["inputs-low", "signal-off-to-vcc-off", "blon-to-vbl-off"]}

# On this board a second consumer uses our supply, and may keep VCC on without a signal.
SUPPLY_BOARD = "s370+ldb+supply+switch-rests+shared+shared-supply"
SUPPLY_KEYS = {"excused": ["no-signal"],
               "held": ["vcc-to-signal", "signal-off-to-vcc-off", "vcc-off-time"]}


def soak(seed: str) -> int:
    require(seed.isdecimal() and len(seed) < 8, f"SEED={seed} is not a number of up to 7 digits")
    kernel = Kernel(MAIN_KERNEL).build_modules()
    base_files()
    storm = Scenario.named("storm")
    operations = []

    def run_board(board: str) -> str:
        keys = storm.keys | {"cmdline": ["slab_debug=U,kmalloc-*"]}
        if board == STUCK_BOARD:
            keys |= STUCK_KEYS | {"allow": [*keys["allow"], "cannot turn (BLON|LD_EN)"]}
        if board == SUPPLY_BOARD:
            keys |= SUPPLY_KEYS
        scenario = Scenario("soak", f"batches={BATCHES}\n{storm.text}", keys)
        boot = scenario.prepare(kernel, board, seed)
        boot.timeout_s = 3600
        boot.start()
        scenario.verify(boot)
        marks = re.findall(r"storm: (\d+) operations, (\d+) allocations", boot.log.read_text())
        operations.append(int(marks[-1][0]))
        objects = [int(count) for _, count in marks[WARM_UP_BATCHES:]]
        held = sum(rule["held"] for rule in boot.check_trace()["rules"])
        result = (f"{marks[-1][0]} operations, {held} checks of a rule held, "
                  f"allocations by batch: {objects}")
        require(min(objects[-2:]) - max(objects[:2]) <= MAX_MORE_OBJECTS, result)
        return result

    results = Results()
    with ThreadPoolExecutor(JOBS) as pool:
        for job in [pool.submit(results.run, f"{board}, seed {seed}", partial(run_board, board))
                    for board in [*storm.words("boards"), STUCK_BOARD, SUPPLY_BOARD]]:
            job.result()
    results.run(f"{sum(operations)} operations", partial(
        require, sum(operations) >= MIN_OPERATIONS, f"fewer than {MIN_OPERATIONS}"))
    return results.summarise()
