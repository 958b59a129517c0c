# SPDX-License-Identifier: GPL-2.0-only
"""Write both patch series for Linux 7.3 from the sources as they are."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path
from typing import Any

TOP = Path(__file__).resolve().parents[1]
CACHE = Path(os.environ.get("INNOLUX_PID_CACHE")
             or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "innolux-pid")
EDITED = ["MAINTAINERS", "include/drm/drm_panel.h", "drivers/gpu/drm/drm_panel.c",
          "drivers/gpu/drm/bridge/panel.c",
          *(f"drivers/gpu/drm/{folder}/{name}" for folder in ("panel", "bridge")
            for name in ("Kconfig", "Makefile"))]
PLACEHOLDER = "innolux-pid developers <innolux-pid@example.org>"


def git(folder: Path, *words: str) -> str:
    return subprocess.run(["git", "-C", folder, *words], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def insert_sorted(path: Path, pattern: str, key: str, text: str) -> None:
    """Before the first entry that follows the last one that sorts before `key`"""
    old = path.read_text()
    entries = list(re.finditer(pattern, old, re.M))
    # The lists are only nearly sorted, so go by the nearest name.
    before = max((entry for entry in entries if entry[1] < key), key=lambda entry: entry[1])
    at = next((entry.start() for entry in entries if entry.start() > before.start()), len(old))
    path.write_text(old[:at] + text + old[at:])


def maintainers_pattern(path: str) -> str:
    """One pattern covers a driver's folder, and one its tests."""
    if found := re.match(r".*/(innolux-pid|multilink-encoder)/", path):
        return found[0]
    if found := re.match(r".*/tests/(panel-innolux-pid|multilink-encoder)", path):
        return found[0] + "*"
    return path


def add_to_maintainers(tree: Path, title: str, author: str, patterns: set[str]) -> None:
    path = tree / "MAINTAINERS"
    if f"\n{title}\n" not in path.read_text():
        insert_sorted(path, r"^(DRM DRIVER.*)\n(?=[A-Z]:\t)", title,
                      f"{title}\nM:\t{author}\nS:\tMaintained\n\n")
    head, entry, tail = re.split(rf"(?<=\n)({re.escape(title)}\n(?:.+\n)+)", path.read_text())
    lines = entry.splitlines()
    files = sorted({*lines[3:], *(f"F:\t{pattern}" for pattern in patterns)})
    path.write_text(head + "\n".join(lines[:3] + files) + "\n" + tail)


def add_to_build(tree: Path, patch: dict[str, Any]) -> None:
    folder, config, module = tree / patch["folder"], patch["config"], patch["module"]
    entry = re.findall(rf"^config {config}\n(?:(?:\t.*)?\n)+", (TOP / "Kconfig").read_text(), re.M)
    new = f"config {config}\n" not in (folder / "Kconfig").read_text()
    if new:
        insert_sorted(folder / "Kconfig", r"^config (\w+)", config, entry[0].rstrip() + "\n\n")

    home = folder / patch.get("subfolder", "")
    objects = sorted(str(path.relative_to(home).with_suffix(".o"))
                     for pattern in patch["sources"] for path in home.glob(pattern))
    rules = (f"obj-$(CONFIG_{config}) += {module}.o\n"
             + " \\\n\t".join([f"{module}-y :=", *objects]) + "\n")
    if home != folder:
        (home / "Makefile").write_text(f"# SPDX-License-Identifier: GPL-2.0-only\n\n{rules}")
        rules = f"obj-$(CONFIG_{config}) += {home.relative_to(folder)}/\n"
    if new:
        insert_sorted(folder / "Makefile", r"^obj-\$\(CONFIG_(\w+)\)", config, rules)

    if config.endswith("_KUNIT_TEST"):
        ours = re.findall(r"^config (\w+)", (TOP / "Kconfig").read_text(), re.M)
        others = [name for name in ours
                  if f"config {name}\n" not in (folder / "Kconfig").read_text()]
        lines = (TOP / "kunit/.kunitconfig").read_text().splitlines(keepends=True)
        (folder / "tests/.kunitconfig").write_text("".join(
            line for line in lines if line.removeprefix("CONFIG_").partition("=")[0] not in others))


def commit_patch(tree: Path, patch: dict[str, Any], author: str) -> None:
    if "diff" in patch:
        git(tree, "apply", str(TOP / patch["diff"]))
    patterns = set()
    for pattern, folder in patch.get("files", {}).items():
        (tree / folder).mkdir(parents=True, exist_ok=True)
        for source in sorted(TOP.glob(pattern)):
            path = tree / folder / source.name
            if not path.exists():
                patterns.add(maintainers_pattern(f"{folder}/{source.name}"))
            path.write_text(source.read_text().replace(PLACEHOLDER, author))
    if "without" in patch:
        git(tree, "apply", "--reverse", str(TOP / patch["without"]))
    if "config" in patch:
        add_to_build(tree, patch)
    if "entry" in patch:
        add_to_maintainers(tree, patch["entry"], author, patterns)
    git(tree, "add", "-f", ".")
    git(tree, "commit", "-qm", f"{patch['subject']}\n\n{patch['body']}\nAssisted-by: LLM sparse")


def fill_cover_letter(path: Path, series: str) -> None:
    subject, blurb = (TOP / f"upstream/{series}-letter.txt").read_text().split("\n\n", 1)
    table = re.findall(r"```text\n(.*?)```", (TOP / "docs/measurements.md").read_text(), re.S)[0]
    blurb = blurb.replace("@MEASUREMENTS@", table.rstrip())
    path.write_text(path.read_text().replace("*** SUBJECT HERE ***", subject)
                    .replace("*** BLURB HERE ***", blurb.rstrip()))


def write_series(tree: Path, series: str, author: str, out: Path, prefix: str) -> None:
    patches = tomllib.loads((TOP / "upstream/series.toml").read_text())[series]
    for patch in patches:
        commit_patch(tree, patch, author)

    for old in out.glob("0*.patch"):
        old.unlink()
    print(git(tree, "format-patch", f"-{len(patches)}", "--cover-letter", "--no-base",
              f"--subject-prefix={prefix}", "--no-signature", "-o", str(out.resolve())), end="")
    fill_cover_letter(out / "0000-cover-letter.patch", series)


def identity() -> list[str]:
    """Never the one that git guesses from the host's name, which would end up in MAINTAINERS"""
    try:
        line = git(TOP, "-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT")
    except subprocess.CalledProcessError:
        sys.exit("make patches: you are the author, so set git's user.name and user.email first")
    return line.rpartition(">")[0].split(" <")


def make_patches(linux: Path, out: Path) -> None:
    name, email = identity()
    for file in EDITED:
        if not (linux / file).is_file():
            sys.exit(f"make patches: {linux} is not a Linux source tree: it has no {file}")
    with tempfile.TemporaryDirectory() as folder:
        # A repository of just the files that change gives the same diffs as the whole tree.
        tree = Path(folder)
        git(tree, "init", "-q")
        for key, value in {"user.name": name, "user.email": email, "commit.gpgsign": "false",
                           "core.hooksPath": os.devnull, "format.signOff": "false"}.items():
            git(tree, "config", key, value)
        for file in EDITED:
            (tree / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(linux / file, tree / file)
        git(tree, "add", ".")
        git(tree, "commit", "-qm", "Linux")

        write_series(tree, "panel", f"{name} <{email}>", out, "PATCH")
        write_series(tree, "bridge", f"{name} <{email}>", out / "bridge", "RFC PATCH")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--linux", type=Path, default=CACHE / "linux-source-7.3")
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    try:
        make_patches(args.linux.expanduser(), args.out.expanduser())
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"make patches: {error}")


if __name__ == "__main__":
    main()
