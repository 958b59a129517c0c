# SPDX-License-Identifier: GPL-2.0-only
"""The sources as each step of the patch series leaves them.

The last step is the sources at the revision that series.toml names. Each earlier one is found by
taking out the files that the next step adds, and running that step's script from steps/, which
undoes its changes to the other files. The scripts are for ed, so they need not repeat the sources.

    check            says whether the scripts fit that revision
    open [FOLDER]    makes a repository with a commit for each step, in out/steps
    save [FOLDER]    writes the scripts again from that repository
"""

import argparse
import fnmatch
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

TOP = Path(__file__).resolve().parents[1]
# Not a patch: what the bindings of our modules have beyond those of the series
MODULES_ONLY = "modules-only"

Sources = dict[str, str]


class Outdated(Exception):
    """The steps no longer lead to the sources; the message says where."""


@dataclass
class Step:
    series: str
    name: str
    subject: str = ""
    body: str = ""
    binding_subject: str = ""
    binding_body: str = ""
    files: list[str] = field(default_factory=list)
    boards: list[str] = field(default_factory=list)
    scenario: str = ""

    @property
    def script(self) -> str:
        return f"upstream/steps/{self.name}.ed"

    def adds(self, name: str) -> bool:
        return any(fnmatch.fnmatchcase(name, pattern) for pattern in self.files)


def git(folder: Path, *words: str | Path) -> str:
    return subprocess.run(["git", "-C", folder, *words], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def init_repository(folder: Path, name: str, email: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    git(folder, "init", "-q")
    for key, value in {"user.name": name, "user.email": email, "commit.gpgsign": "false",
                       "core.hooksPath": os.devnull, "format.signOff": "false"}.items():
        git(folder, "config", key, value)


def write_files(folder: Path, files: Sources) -> None:
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def load_series() -> dict[str, Any]:
    return tomllib.loads((TOP / "upstream/series.toml").read_text())


def load_steps() -> list[Step]:
    data = load_series()
    return [*(Step(series, **step) for series in ("panel", "rfc") for step in data[series]),
            Step("", MODULES_ONLY)]


def load_sources(steps: list[Step]) -> Sources:
    """As they are at the series' revision"""
    revision = load_series()["revision"]
    try:
        names = git(TOP, "ls-tree", "-r", "--name-only", revision).splitlines()
    except subprocess.CalledProcessError as error:
        raise Outdated(f"the series is made from revision {revision}, which this copy lacks; "
                       "use a git clone with its whole history") from error
    added = [name for name in names if any(step.adds(name) for step in steps)]
    for name in names:
        if re.fullmatch(r"(drivers/.*|kunit/[^/]*)\.[ch]", name) and name not in added:
            raise Outdated(f"no step in upstream/series.toml adds {name}")
    return {name: git(TOP, "show", f"{revision}:{name}") for name in added}


def script_header() -> str:
    return f"# Written by steps.py for revision {load_series()['revision']}\n"


def before(step: Step, sources: Sources) -> Sources:
    kept = {name: text for name, text in sources.items() if not step.adds(name)}
    if not kept:
        return kept
    script = (TOP / step.script).read_text()
    if not script.startswith(script_header()):
        raise Outdated(f"{step.script} is not for the revision that series.toml names.\n"
                       "docs/submitting.md says what to do.")
    with tempfile.TemporaryDirectory() as folder:
        write_files(Path(folder), kept)
        subprocess.run(["ed", "-s"], cwd=folder, input=script, text=True, check=True)
        return {name: Path(folder, name).read_text() for name in kept}


def history() -> list[tuple[Step, Sources]]:
    """Each step in order, with the sources after it"""
    steps = load_steps()
    sources = load_sources(steps)
    found = []
    for step in reversed(steps):
        found.append((step, sources))
        sources = before(step, sources)
    return found[::-1]


def open_steps(folder: Path) -> None:
    if folder.exists():
        sys.exit(f"{folder} exists already")
    states = history()
    init_repository(folder, "steps", "steps@example.org")
    for step, sources in states:
        write_files(folder, sources)
        git(folder, "add", "-f", ".")
        git(folder, "commit", "-qm", step.name)


def undo_commands(folder: Path, name: str, previous: str, commit: str) -> str:
    """The commands for ed that take a file from `commit` back to `previous`"""
    changes = git(folder, "difftool", "--no-prompt", "--extcmd=diff -e", commit, previous, "--",
                  name)
    return f"e {name}\n{changes}w\n"


def save_steps(folder: Path) -> None:
    steps = load_steps()
    commits = [line.split(" ", 1) for line in
               git(folder, "log", "--reverse", "--format=%H %s").splitlines()]
    if [name for _, name in commits] != [step.name for step in steps]:
        sys.exit(f"the commits in {folder} must be named as the steps in upstream/series.toml")
    for name, text in load_sources(steps).items():
        if not (folder / name).exists() or (folder / name).read_text() != text:
            sys.exit(f"{name} differs between the revision and {folder}; make them the same")

    for step, (previous, _), (commit, _) in zip(steps[1:], commits, commits[1:]):
        names = git(folder, "diff", "--name-only", "--diff-filter=M", "--no-renames", previous,
                    commit).splitlines()
        write_files(TOP, {step.script: script_header() + "".join(
            undo_commands(folder, name, previous, commit) for name in names)})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=("check", "open", "save"))
    parser.add_argument("folder", type=Path, nargs="?", default=TOP / "out/steps")
    args = parser.parse_args()
    try:
        if args.action == "check":
            history()
        elif args.action == "open":
            open_steps(args.folder)
        else:
            save_steps(args.folder)
    except (OSError, Outdated, subprocess.CalledProcessError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
