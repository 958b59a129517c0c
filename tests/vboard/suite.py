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

from . import coverage, sign
from .kernel import Kernel, series_of
from .machine import Boot
from .paths import JOBS, TESTS, TOP, Failure, require, run
from .rootfs import base_files
from .scenario import SCENARIOS, Scenario
from .snapshot import Snapshot

MAIN_KERNEL = "6.12-debug"
OTHER_KERNELS = ("5.10", "6.1", "7.3")
DEMO_KERNEL = "6.12"
TOOL_TESTS = "tool"
# Roughly how many seconds a scenario takes on one core without KVM
BOOT_S, DEBUG_BOOT_S, DEBIAN_BOOT_S = 4, 10, 45

Case = tuple[Scenario, str, str]


class Results:
    def __init__(self) -> None:
        self.outcomes: list[tuple[str, bool]] = []

    def run(self, name: str, test: Callable[[], object]) -> None:
        start = time.monotonic()
        try:
            note, good = test(), True
        except Failure as failure:
            note, good = str(failure), False
        self.outcomes.append((name, good))
        print(f"{'ok  ' if good else 'FAIL'} {name} ({time.monotonic() - start:.0f} s)"
              + (f": {note}\n" if isinstance(note, str) else "\n"), end="", flush=True)

    def summarise(self, label: str = "") -> int:
        failed = [name for name, good in self.outcomes if not good]
        if failed:
            print("failed:", *failed, sep="\n  ")
        print(f"{label}{len(self.outcomes) - len(failed)} passed, {len(failed)} failed")
        return int(bool(failed) or not self.outcomes)


def kunit_results(boot: Boot, indent: int) -> list[tuple[str, bool]]:
    """Parse the KTAP results at `indent`: 0 for suites, and 4 for cases."""
    return [(found[2], not found[1]) for _, _, text in boot.messages()
            if (found := re.fullmatch(rf" {{{indent}}}(not )?ok \d+ (?:- )?(\w+)", text))]


def run_case(scenario: Scenario, kernel: Kernel, board: str, value: str, results: Results,
             snapshot: Snapshot | None) -> str | None:
    boot = scenario.prepare(kernel, board, value)
    boot.snapshot = snapshot
    try:
        boot.start()
        kunit_cases = kunit_results(boot, 4)
        results.outcomes += [(f"{kernel.name} KUnit {name}", good) for name, good in kunit_cases]
        scenario.verify(boot)
    except (Failure, OSError) as failure:
        raise Failure(f"{failure}\n     log:    {boot.log.relative_to(TOP)}\n     "
                      f"repeat: make test ONLY={scenario.title(board, value)} "
                      f"{kernel.chosen_by}") from failure
    return f"{len(kunit_cases)} KUnit cases" if kunit_cases else None


def scenarios() -> list[Scenario]:
    return [Scenario.load(path) for path in sorted(SCENARIOS.glob("*/*.sh"))]


def batches(cases: list[Case]) -> list[list[Case]]:
    """Group the cases that can share a boot, largest batch first, at most a core's share each."""
    alike: dict[Hashable, list[Case]] = {}
    for scenario, board, value in cases:
        alike.setdefault((scenario.boot_key(value), board), []).append((scenario, board, value))
    size = math.ceil(len(cases) / JOBS)
    return sorted((group[at:at + size] for group in alike.values()
                   for at in range(0, len(group), size)), key=len, reverse=True)


def run_batch(kernel: Kernel, batch: list[Case], results: Results) -> None:
    scripts = [scenario.script(board, value) for scenario, board, value in batch]
    with tempfile.TemporaryFile() as file:
        snapshot = Snapshot(scripts, file) if len(batch) > 1 else None
        for scenario, board, value in batch:
            results.run(f"{kernel.name} {scenario.title(board, value)}",
                        partial(run_case, scenario, kernel, board, value, results, snapshot))


def for_kernel(kernel: Kernel, cases: list[Case]) -> list[Case]:
    """The cases that this kernel can run, each once, on the boards that it can drive"""
    adapted = [(scenario, kernel.board_for(board), value) for scenario, board, value in cases
               if scenario.can_run(kernel, value)]
    return list({case[0].title(*case[1:]): case for case in adapted}.values())


def without_undriven(kernel: Kernel, cases: list[Case]) -> list[Case]:
    """Skip cases whose drivers a user's tree lacks. On our own kernels such cases must fail."""
    kept = []
    for scenario, board, value in cases:
        if all(map(kernel.drives, board.split("+"))):
            kept.append((scenario, board, value))
        else:
            print(f"skip {kernel.name} {scenario.title(board, value)}: "
                  "the virtual board lacks a driver for it on this kernel", flush=True)
    return kept


def run_all(kernel: Kernel, cases: list[Case], results: Results,
            beside: Callable[[], None] = lambda: None) -> None:
    kernel.build_modules()
    cases = for_kernel(kernel, cases)
    if kernel.own:
        cases = without_undriven(kernel, cases)
    base_files()
    seconds = sum(DEBIAN_BOOT_S if scenario.packages(value) else
                  DEBUG_BOOT_S if kernel.debug else BOOT_S for scenario, _, value in cases)
    minutes = math.ceil(seconds / JOBS / 60)
    print(f"==> Running {len(cases)} scenario{'s' * (len(cases) != 1)} on Linux {kernel.name}: "
          f"about {minutes} min", flush=True)
    with ThreadPoolExecutor(JOBS) as pool:
        for job in [pool.submit(beside), *(pool.submit(run_batch, kernel, batch, results)
                                           for batch in batches(cases))]:
            job.result()


def matching(name: str, pattern: str) -> list[Case]:
    """`name` is one of our kernels, or the path of a tree."""
    return [(scenario, *each) for scenario in scenarios() for each in scenario.runs()
            if fnmatch.fnmatch(scenario.title(*each), pattern)
            and scenario.runs_on(series_of(name), name not in OTHER_KERNELS)]


def run_matching(name: str, pattern: str, results: Results, with_packages: bool = True) -> None:
    cases = [(scenario, board, value) for scenario, board, value in matching(name, pattern)
             if with_packages or not scenario.packages(value)]
    if not cases:
        return
    kernel = Kernel(name)
    run_all(kernel, cases, results)
    if kernel.debug and pattern == "*":
        results.run("line coverage", partial(coverage.measure, kernel, [
            scenario.folder(kernel, board, value)
            for scenario, board, value in for_kernel(kernel, cases)]))


def run_on_every_kernel(pattern: str, results: Results) -> None:
    """Scenarios with Debian's packages are slow, so they run only on the non-debug kernel."""
    for name in (MAIN_KERNEL, *OTHER_KERNELS):
        run_matching(name, pattern, results, with_packages=False)
    if cases := [(scenario, board, value) for scenario, board, value
                 in matching(DEMO_KERNEL, pattern) if scenario.packages(value)]:
        run_all(Kernel(DEMO_KERNEL), cases, results)


def run_tool_tests(results: Results) -> None:
    output = run(sys.executable, "-m", "pytest", "-q", "-rA", "-p", "no:cacheprovider",
                 TESTS / "tool", codes=(0, 1))
    tests = re.findall(r"^(PASSED|FAILED|ERROR) (\S+)", output, re.M)
    require(tests, f"pytest ran nothing:\n{output}")
    results.outcomes += [(name, result == "PASSED") for result, name in tests]
    good = all(result == "PASSED" for result, _ in tests)
    print(f"ok   the tool: {len(tests)} tests" if good
          else f"{output}     repeat: make test ONLY={TOOL_TESTS}", flush=True)


def run_quick(name: str, results: Results) -> None:
    cases = [(scenario, *each) for scenario in scenarios() for each in scenario.quick_runs()
             if scenario.runs_on(series_of(name), True)]
    run_all(Kernel(name), cases, results, partial(run_tool_tests, results))


def test(kernel: str | None, linux: str | None, only: str | None) -> int:
    results, chosen = Results(), linux or kernel
    if only == TOOL_TESTS:
        run_tool_tests(results)
    elif not only and (linux or not kernel):
        run_quick(linux or DEMO_KERNEL, results)
    elif chosen:
        run_matching(chosen, f"{only or ''}*", results)
    else:
        run_on_every_kernel(f"{only}*", results)
    require(results.outcomes, f"no scenario's name starts with {only}; see tests/scenarios")
    return results.summarise()


def test_all(skip: str | None) -> int:
    require(skip in (None, "", "quick"), f"SKIP={skip}: only quick can be skipped")
    results = Results()
    if not skip:
        run_quick(DEMO_KERNEL, results)
    run_on_every_kernel("*", results)
    results.run("sign", partial(sign.run_day, results.run))
    return results.summarise()


def kunit(name: str) -> int:
    scenario = Scenario.named("kunit")
    kernel = Kernel(name).build_modules()
    boot = scenario.prepare(kernel, kernel.board_for(scenario.words("boards")[0]))
    boot.start()
    results = Results()
    results.outcomes = kunit_results(boot, 4)
    for suite, good in kunit_results(boot, 0):
        print("ok  " if good else "FAIL", suite)
    print(f"The console is in {boot.log.relative_to(TOP)}")
    if all(good for _, good in results.outcomes):
        scenario.verify(boot)
    return results.summarise()
