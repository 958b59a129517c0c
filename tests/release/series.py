# SPDX-License-Identifier: GPL-2.0-only
"""Each patch of the series builds for Linux 7.3, uses all that it adds, and lights a panel."""

import re
import shutil
import tomllib
from collections import Counter
from pathlib import Path

from vboard.kernel import Kernel
from vboard.paths import BUILD, TOP, require
from vboard.scenario import Scenario

from . import future, upstream

WORK = BUILD / "series"
MAX_FIRST_DRIVER_LINES = 1000
# What one step of the first series may add
MAX_STEP_LINES = 1100
# Every place to stop that the first letter names must pass these too.
STOPS = ("faults", "timing", "models", "kunit")
AT_A_STOP = {"cycle": "s370+ldb", "suspend": "s370+ldb", "series-faults": "s370+ldb"}
# What the whole series must pass besides, of the scenarios that need nothing of extras/
SCENARIOS = {
    "console": ("s370+ldb",),
    "cycle": ("s370+ldb", "s350+vbyone", "v500+lvds4"),
    "no-receiver": ("s750+vbyone",),
    "splash": ("s370+ldb+splash",),
    "standalone-care": ("s850+vbyone+standalone",),
    "suspend": ("s850+vbyone",),
}


def check_out(commit: str) -> list[str]:
    """Copies what the series has added up to there, and returns the names of the C files."""
    base = f"series~{len(upstream.applied())}"
    names = upstream.git("diff", "--name-only", "--diff-filter=A", base, commit, "drivers").split()
    for name in names:
        text, path = upstream.git("show", f"{commit}:{name}"), WORK / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if not path.exists() or path.read_text() != text:
            path.write_text(text)

    # The kernel's own Makefiles are cut down to the lines that the series has added.
    folders = ("drivers/gpu/drm/panel", "drivers/gpu/drm/bridge")
    for folder in folders:
        diff = upstream.git("diff", base, commit, f"{folder}/Makefile")
        (WORK / folder).mkdir(parents=True, exist_ok=True)
        (WORK / folder / "Makefile").write_text("".join(re.findall(r"^\+(?!\+)(.*\n)", diff, re.M)))
    (WORK / "Kbuild").write_text("".join(f"obj-m += {folder}/\n" for folder in folders))
    return [name for name in names if name.endswith((".c", ".h"))]


def build(kernel: Kernel, commit: str) -> Path:
    """Against 7.3's headers without what is to go. Returns a folder that has only the modules."""
    diff = upstream.git("diff", f"series~{len(upstream.applied())}", commit, "drivers")
    options = [f"CONFIG_{name}=m" for name in re.findall(r"^\+config (\w+)", diff, re.M)]
    output = kernel.make(WORK, "W=1", future.headers(kernel, WORK), *options)
    require("warning" not in output.lower(), output)

    modules = WORK / "modules"
    shutil.rmtree(modules, ignore_errors=True)
    modules.mkdir()
    for name in (WORK / "modules.order").read_text().split():
        shutil.copy((WORK / name).with_suffix(".ko"), modules)
    return modules


def unused(names: list[str]) -> list[str]:
    """The functions, macros and members that nothing but the tests mentions a second time"""
    text = "".join((WORK / name).read_text() for name in names if "/tests/" not in name)
    comments, exports = r"(?s:/\*.*?\*/)", r"^EXPORT_SYMBOL.*"
    prototypes = r"^(?!module_)[a-z][^\n;(=A-Z]*\([^;{]*\);"
    text = re.sub(f"{comments}|{exports}|{prototypes}", "", text, flags=re.M)
    text = re.sub(r"DEFINE_SHOW_ATTRIBUTE\((\w+)", r"\1_show", text)
    words = Counter(re.findall(r"\w+", text))
    bodies = "".join(re.findall(r"^(?:struct|enum) \w+ \{\n(?:.*\n)*?\};", text, re.M))
    defined = [*re.findall(r"^(?:[a-z][^\n;(=]*[ *])?([a-z]\w+)\(.*[,)]$", text, re.M),
               *re.findall(r"^#define ([A-Z]\w+)", text, re.M),
               *re.findall(r"(\w+)(?:\[\w*\])?[;,]$", bodies, re.M)]
    return [name for name in defined if words[name] < 2 and not name.startswith("module_")]


def light(kernel: Kernel, modules: Path, name: str, board: str, label: str) -> None:
    scenario = Scenario.named(name)
    boot = scenario.prepare(kernel, board, label)
    boot.modules = modules
    boot.start()
    scenario.verify(boot)


def check_steps() -> str:
    kernel = Kernel("7.3").build_modules()
    count = len(upstream.applied())
    commits = {upstream.git("log", "-1", "--format=%s", commit).strip(): commit
               for commit in (f"series~{back}" for back in range(count))}
    series = tomllib.loads((TOP / "upstream/series.toml").read_text())
    shutil.rmtree(WORK, ignore_errors=True)

    lengths, boots = [], 0
    for step in (*series["panel"], *series["rfc"]):
        commit = commits[step["subject"]]
        names = check_out(commit)
        lengths.append(sum((WORK / name).read_text().count("\n") for name in names))
        require(not unused(names), f"after '{step['name']}', nothing uses {unused(names)}")
        modules = build(kernel, commit)
        for board in step["boards"]:
            light(kernel, modules, step.get("scenario", "series-step"), board, step["name"])
            boots += 1
        for name, board in AT_A_STOP.items() if step["name"] in STOPS else ():
            light(kernel, modules, name, board, step["name"])
            boots += 1
    require(lengths[0] <= MAX_FIRST_DRIVER_LINES, f"the first driver has {lengths[0]} lines")
    added = [now - then for then, now in zip(lengths, lengths[1:len(series["panel"])])]
    require(max(added) <= MAX_STEP_LINES, f"the steps of the first series add {added} lines")

    for name, boards in SCENARIOS.items():
        for board in boards:
            light(kernel, modules, name, board, "series")
            boots += 1
    return f"{len(lengths)} steps build, the first with {lengths[0]} lines; {boots} boots"
