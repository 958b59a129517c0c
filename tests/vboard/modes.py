# SPDX-License-Identifier: GPL-2.0-only
"""Comparing the driver's mode check with the tool's, with test-only commits."""

import json
import random
from collections.abc import Iterator
from dataclasses import replace

from innolux_pid import readers
from innolux_pid.model import Model, Table, find_model
from innolux_pid.timing import Axis, Timing
from innolux_pid.validation import validate

from .machine import Boot, overlays_of
from .paths import TOOL, require, run
from .rootfs import Files

SEED = 20261221
NXP_CLOCK_HZ = 148_500_000
MODES_A_MODEL = 1500


def as_line(timing: Timing) -> str:
    """Format a mode as guest/kms.c reads and prints it."""
    flags = ({"+": 1, "-": 2, "": 0}[timing.hsync] | {"+": 4, "-": 8, "": 0}[timing.vsync]
             | (0 if timing.progressive else 16))
    return " ".join(map(str, (timing.clock_khz, *timing.h.edges, *timing.v.edges, flags)))


def axis_near_limits(rng: random.Random, active: int, total: int, minimum: list[int]) -> Axis:
    gaps = list(minimum)
    for _ in range(3):
        gaps[rng.randrange(3)] += rng.randint(0, max(0, total - active - sum(gaps)))
    gaps[rng.randrange(3)] += max(0, total - active - sum(gaps))
    short = rng.randrange(3)
    if sum(gaps) > total - active or (minimum[short] and rng.random() < 0.15):
        gaps[short] = minimum[short] - 1
    gaps[short - 1] += total - active - sum(gaps)
    return Axis(active, *gaps)


def near_limits(rng: random.Random, model: Model, table: Table) -> Timing:
    def total(low: int, typical: int, high: int) -> int:
        return rng.choice([low - 1, low, high, high + 1, typical, typical,
                           *(rng.randint(low, high) for _ in range(4))])

    lanes = model.lanes
    htotal = total(*table.th) * lanes + (rng.randrange(lanes) if rng.random() < 0.05 else 0)
    vtotal = total(*table.tv)
    bounds = [[hz * htotal * vtotal for hz in table.frame_hz]]
    bounds += [[hz * lanes for hz in table.clock_hz]] if table.clock_hz else []
    bounds += [[hz * htotal for hz in table.line_hz]] if table.line_hz else []
    # Usually pick a clock at the tightest limit, and sometimes at any of the limits.
    tightest = [max(bound[0] for bound in bounds), min(bound[2] for bound in bounds)]
    khz = rng.choice(tightest if rng.random() < 0.7 else rng.choice(bounds)) // 1000
    width = table.thd * lanes - (lanes if rng.random() < 0.02 else 0)
    height = table.tvd - (rng.random() < 0.02)
    timing = Timing((khz + rng.choice([-1, 0, 0, 1])) * 1000,
                    axis_near_limits(rng, width, htotal, [int(n * lanes) for n in table.h_min]),
                    axis_near_limits(rng, height, vtotal, list(table.v_min)))
    if rng.random() < 0.1:
        timing = replace(timing, hsync=rng.choice(["+", "-", ""]), vsync=rng.choice(["+", "-", ""]),
                         progressive=rng.random() < 0.7)
    return timing


def model_of(boot: Boot) -> Model:
    name = boot.board.partition("+")[0]
    return find_model("s370" if overlays_of(name) else name)


def seeded_modes(model: Model) -> list[Timing]:
    rng = random.Random(f"{SEED} {model.name}")
    timings = {table.offer: None for table in model.tables}
    while len(timings) < MODES_A_MODEL:
        timings[near_limits(rng, model, rng.choice(model.tables))] = None
    return list(timings)


def printed(model: Model) -> Iterator[Timing]:
    """The nodes that `modes`, `fit` and `check` print, read back from their text."""
    def tool(*words: str) -> str:
        return run(TOOL, "--json", words[0], model.name, *words[1:], codes=(0, 1))

    nodes = [run(TOOL, "modes", model.name, "--nodes")]
    for table in model.tables_for(False):
        rates = table.frame_hz
        for percent, refresh in ((70, 0), (97.0001, 0), (120, rates.typ), (99, rates.max)):
            options = [*([f"--refresh={refresh}"] if refresh else []), f"--lines={table.tvd}",
                       "--clock"]
            clock_hz = int(table.offer.clock_hz * percent / 100)
            output = json.loads(tool("fit", *options, str(clock_hz)))
            if not output["timing"]:
                output = json.loads(tool("fit", *options, str(output["nearest_clock_hz"])))
            nodes.append(output["timing"]["node"])
    illegal = [timing for timing in seeded_modes(model) if not validate(model, timing).legal][:10]
    output = json.loads(tool("check", "\n".join(timing.modeline() for timing in illegal)))
    nodes += [each["nearest"]["node"] for each in output["timings"]]
    for node in nodes:
        yield from (found.timing for found in readers.read(node.encode(), model).to_check
                    if found.timing)


def as_file(timings: list[Timing]) -> bytes:
    return "".join(as_line(timing) + "\n" for timing in timings).encode()


def guest_files(boot: Boot) -> Files:
    model = model_of(boot)
    return {"seeded": as_file(seeded_modes(model)), "printed": as_file(list(printed(model)))}


def sorted_files(boot: Boot) -> Files:
    """Sort modes into "legal" and "illegal". With NXP's driver, check its fixed clock too."""
    model = model_of(boot)
    timings = seeded_modes(model)

    def is_legal(timing: Timing) -> bool:
        sent = replace(timing, clock_hz=NXP_CLOCK_HZ) if "nxp" in boot.board else timing
        return validate(model, timing).legal and validate(model, sent).legal

    return {name: as_file([timing for timing in timings if is_legal(timing) == legal])
            for name, legal in (("legal", True), ("illegal", False))}


def check(boot: Boot) -> None:
    model = model_of(boot)
    timings = seeded_modes(model)
    for stereo in {table.stereo for table in model.tables}:
        suffix = "3d" if stereo else "2d"
        listed = (boot.folder / f"listed-{suffix}").read_text().splitlines()
        offers = [as_line(table.offer) for table in model.tables_for(stereo)]
        require(listed[:1] == offers[:1] and sorted(listed) == sorted(offers),
                f"the driver lists {listed}, and the tool {offers}")

        answers = (boot.folder / f"seeded-{suffix}").read_text().split()
        require(len(answers) == len(timings), f"{len(answers)} of {len(timings)} modes were tried")
        for timing, answer in zip(timings, answers):
            require((answer == "accepted") == validate(model, timing, stereo).legal,
                    f"the driver {answer} {timing.modeline()}; the tool disagrees (seed {SEED})")
        minimum = 1 if stereo else len(timings) // 10
        require(minimum <= answers.count("accepted") <= len(timings) - minimum,
                f"{answers.count('accepted')} accepted: the modes do not straddle the limits")

    answers = (boot.folder / "printed").read_text().split()
    require(answers == ["accepted"] * boot.files["printed"].count(b"\n"),
            f"the driver refused a timing that the tool printed: {answers}")
