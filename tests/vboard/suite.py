# SPDX-License-Identifier: GPL-2.0-only
"""Running the tests, and counting them."""

import fnmatch
import math
import re
import sys
import tempfile
import time
from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from . import coverage
from .kernel import Kernel, series_of
from .machine import Boot
from .paths import JOBS, TESTS, TOP, Failure, require, run
from .rootfs import base_files
from .scenario import Scenario
from .snapshot import Snapshot

MAIN_KERNEL = "6.12-debug"
OTHER_KERNELS = ("6.1", "7.3")
DEMO_KERNEL = "6.12"
TOOL_TESTS = "tool"
# About what a scenario takes of one core without KVM
BOOT_S, DEBUG_BOOT_S = 4, 10

Play = tuple[Scenario, str, str]


class Tally:
    def __init__(self) -> None:
        self.results: list[tuple[str, bool]] = []

    def attempt(self, name: str, test: Callable[[], object]) -> None:
        start = time.monotonic()
        try:
            note, good = test(), True
        except Failure as failure:
            note, good = str(failure), False
        self.results.append((name, good))
        print(f"{'ok  ' if good else 'FAIL'} {name} ({time.monotonic() - start:.0f} s)"
              + (f": {note}\n" if isinstance(note, str) else "\n"), end="", flush=True)

    def close(self, label: str = "") -> int:
        failed = [name for name, good in self.results if not good]
        if failed:
            print("failed:", *failed, sep="\n  ")
        print(f"{label}{len(self.results) - len(failed)} passed, {len(failed)} failed")
        return int(bool(failed) or not self.results)


def kunit_results(boot: Boot, indent: int) -> list[tuple[str, bool]]:
    """Suites are not indented, and their cases by four."""
    return [(found[2], not found[1]) for _, _, text in boot.messages()
            if (found := re.fullmatch(rf" {{{indent}}}(not )?ok \d+ (?:- )?(\w+)", text))]


def play(scenario: Scenario, kernel: Kernel, board: str, value: str, tally: Tally,
         snapshot: Snapshot | None) -> str | None:
    boot = scenario.prepare(kernel, board, value)
    boot.snapshot = snapshot
    try:
        boot.start()
        cases = kunit_results(boot, 4)
        tally.results += [(f"{kernel.name} KUnit {name}", good) for name, good in cases]
        scenario.verify(boot)
    except (Failure, OSError) as failure:
        raise Failure(f"{failure}\n     log:    {boot.log.relative_to(TOP)}\n     "
                      f"repeat: make test ONLY={scenario.title(board, value)} "
                      f"{kernel.chosen_by}") from failure
    return f"{len(cases)} KUnit cases" if cases else None


def scenarios() -> list[Scenario]:
    return [Scenario.load(path) for path in sorted((TESTS / "scenarios").glob("*.sh"))]


def batches(plays: list[Play]) -> list[list[Play]]:
    """The plays that start alike, the largest batch first, and none more than a core's share"""
    alike: dict[Hashable, list[Play]] = {}
    for scenario, board, value in plays:
        alike.setdefault((scenario.scene(), board), []).append((scenario, board, value))
    most = math.ceil(len(plays) / JOBS)
    return sorted((group[at:at + most] for group in alike.values()
                   for at in range(0, len(group), most)), key=len, reverse=True)


def play_batch(kernel: Kernel, batch: list[Play], tally: Tally) -> None:
    scripts = [scenario.script(board, value) for scenario, board, value in batch]
    with tempfile.TemporaryFile() as file:
        snapshot = Snapshot(scripts, file) if len(batch) > 1 else None
        for scenario, board, value in batch:
            tally.attempt(f"{kernel.name} {scenario.title(board, value)}",
                          partial(play, scenario, kernel, board, value, tally, snapshot))


def play_all(kernel: Kernel, plays: list[Play], tally: Tally,
             beside: Callable[[], None] = lambda: None) -> None:
    kernel.build_modules()
    base_files()
    minutes = math.ceil(len(plays) * (DEBUG_BOOT_S if kernel.debug else BOOT_S) / JOBS / 60)
    print(f"==> Running {len(plays)} scenario{'s' * (len(plays) != 1)} on Linux {kernel.name}: "
          f"about {minutes} min", flush=True)
    with ThreadPoolExecutor(JOBS) as pool:
        for job in [pool.submit(beside), *(pool.submit(play_batch, kernel, batch, tally)
                                           for batch in batches(plays))]:
            job.result()


def run_matching(name: str, pattern: str, tally: Tally) -> None:
    """`name` is one of our kernels, or the path of a tree."""
    plays = [(scenario, *each) for scenario in scenarios() for each in scenario.runs()
             if fnmatch.fnmatch(scenario.title(*each), pattern)
             and scenario.runs_on(series_of(name), name not in OTHER_KERNELS)]
    if not plays:
        return
    kernel = Kernel(name)
    play_all(kernel, plays, tally)
    if kernel.debug and pattern == "*":
        tally.attempt("line coverage", partial(coverage.measure, kernel, [
            scenario.folder(kernel, board, value) for scenario, board, value in plays]))


def run_tool_tests(tally: Tally) -> None:
    said = run(sys.executable, "-m", "pytest", "-q", "-rA", "-p", "no:cacheprovider",
               TESTS / "tool", codes=(0, 1))
    results = re.findall(r"^(PASSED|FAILED|ERROR) (\S+)", said, re.M)
    require(results, f"pytest ran nothing:\n{said}")
    tally.results += [(name, result == "PASSED") for result, name in results]
    good = all(result == "PASSED" for result, _ in results)
    print(f"ok   the tool: {len(results)} tests" if good
          else f"{said}     repeat: make test ONLY={TOOL_TESTS}", flush=True)


def run_quick(name: str, tally: Tally) -> None:
    plays = [(scenario, *each) for scenario in scenarios() for each in scenario.quick_runs()
             if scenario.runs_on(series_of(name), True)]
    play_all(Kernel(name), plays, tally, partial(run_tool_tests, tally))


def test(kernel: str | None, linux: str | None, only: str | None) -> int:
    tally, chosen = Tally(), linux or kernel
    if only == TOOL_TESTS:
        run_tool_tests(tally)
    elif not only and (linux or not kernel):
        run_quick(linux or DEMO_KERNEL, tally)
    else:
        for name in [chosen] if chosen else [MAIN_KERNEL, *OTHER_KERNELS]:
            run_matching(name, f"{only or ''}*", tally)
    require(tally.results, f"no scenario's name starts with {only}; see tests/scenarios")
    return tally.close()


def test_all(skip: str | None) -> int:
    require(skip in (None, "", "quick"), f"SKIP={skip}: only quick can be skipped")
    tally = Tally()
    if not skip:
        run_quick(DEMO_KERNEL, tally)
    for name in (MAIN_KERNEL, *OTHER_KERNELS):
        run_matching(name, "*", tally)
    return tally.close()


def kunit(name: str) -> int:
    scenario = Scenario.load(TESTS / "scenarios/kunit.sh")
    boot = scenario.prepare(Kernel(name).build_modules(), *scenario.runs()[0])
    boot.start()
    tally = Tally()
    tally.results = kunit_results(boot, 4)
    for suite, good in kunit_results(boot, 0):
        print("ok  " if good else "FAIL", suite)
    print(f"The console is in {boot.log.relative_to(TOP)}")
    if all(good for _, good in tally.results):
        scenario.verify(boot)
    return tally.close()
