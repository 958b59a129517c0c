# SPDX-License-Identifier: GPL-2.0-only
"""Write the patch series for Linux 7.3 from the sources as they are."""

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
EDITED = ["MAINTAINERS", *(f"drivers/gpu/drm/{folder}/{name}" for folder in ("panel", "bridge")
                           for name in ("Kconfig", "Makefile"))]
PLACEHOLDER = "innolux-pid developers <innolux-pid@example.org>"
# In one folder, a module cannot have the name of one of its sources.
RENAMED = {"panel-innolux-pid.c": "panel-innolux-pid-core.c"}


def git(folder: Path, *words: str) -> str:
    return subprocess.run(["git", "-C", folder, *words], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def exported(path: Path, author: str) -> str:
    """The file as it reads for a kernel that has every feature."""
    text = path.read_text().replace(PLACEHOLDER, author)
    for old, new in RENAMED.items():
        text = text.replace(old, new)
    if path.parent.name == "kunit":
        text = re.sub(r'#include "(?![\w-]+-test\.h)', '#include "../', text)
    if features := set(re.findall(r"#ifdef (HAVE_\w+)", text)):
        text = subprocess.run(["unifdef", "-x2", *(f"-D{name}" for name in features)], input=text,
                              check=True, text=True, stdout=subprocess.PIPE).stdout
    return text


def insert_sorted(path: Path, pattern: str, key: str, text: str) -> None:
    """Before the first entry that follows the last one that sorts before `key`"""
    old = path.read_text()
    entries = list(re.finditer(pattern, old, re.M))
    # The lists are only nearly sorted, so go by the nearest name.
    before = max((entry for entry in entries if entry[1] < key), key=lambda entry: entry[1])
    at = next((entry.start() for entry in entries if entry.start() > before.start()), len(old))
    path.write_text(old[:at] + text + old[at:])


def add_to_maintainers(tree: Path, title: str, author: str, patterns: set[str]) -> None:
    path = tree / "MAINTAINERS"
    if f"\n{title}\n" not in path.read_text():
        insert_sorted(path, r"^(DRM DRIVER.*)\n(?=[A-Z]:\t)", title,
                      f"{title}\nM:\t{author}\nS:\tMaintained\n\n")
    head, entry, tail = re.split(rf"(?<=\n)({re.escape(title)}\n(?:.+\n)+)", path.read_text())
    lines = entry.splitlines()
    files = sorted({*lines[3:], *(f"F:\t{pattern}" for pattern in patterns)})
    path.write_text(head + "\n".join(lines[:3] + files) + "\n" + tail)


def add_to_build(tree: Path, patch: dict[str, Any], paths: list[Path]) -> None:
    folder, config, module = tree / patch["folder"], patch["config"], patch["module"]
    entry = re.findall(rf"^config {config}\n(?:(?:\t.*)?\n)+", (TOP / "Kconfig").read_text(), re.M)
    insert_sorted(folder / "Kconfig", r"^config (\w+)", config, entry[0].rstrip() + "\n\n")

    objects = sorted(str(path.relative_to(folder).with_suffix(".o"))
                     for path in paths if path.suffix == ".c")
    insert_sorted(folder / "Makefile", r"^obj-\$\(CONFIG_(\w+)\)", config,
                  f"obj-$(CONFIG_{config}) += {module}.o\n"
                  + " \\\n\t".join([f"{module}-y :=", *objects]) + "\n")

    if config.endswith("_KUNIT_TEST"):
        ours = re.findall(r"^config (\w+)", (TOP / "Kconfig").read_text(), re.M)
        others = [name for name in ours if not config.startswith(name)]
        lines = (TOP / "kunit/.kunitconfig").read_text().splitlines(keepends=True)
        (folder / "tests/.kunitconfig").write_text("".join(
            line for line in lines if line.removeprefix("CONFIG_").partition("=")[0] not in others))


def commit_patch(tree: Path, patch: dict[str, Any], author: str) -> None:
    paths, patterns = [], set()
    for pattern, folder in patch["files"].items():
        (tree / folder).mkdir(parents=True, exist_ok=True)
        for source in sorted(TOP.glob(pattern)):
            if source.name.endswith(".mod.c"):
                continue
            paths.append(tree / folder / RENAMED.get(source.name, source.name))
            paths[-1].write_text(exported(source, author))
            stem = patch.get("module", "").removesuffix("-test")
            patterns.add(f"{folder}/{stem}*" if folder.startswith("drivers")
                         else f"{folder}/{paths[-1].name}")
    if "config" in patch:
        add_to_build(tree, patch, paths)
    add_to_maintainers(tree, patch["entry"], author, patterns)
    git(tree, "add", "-f", ".")
    git(tree, "commit", "-qm", f"{patch['subject']}\n\n{patch['body']}\nAssisted-by: LLM sparse")


def fill_cover_letter(path: Path) -> None:
    subject, blurb = (TOP / "upstream/cover-letter.txt").read_text().split("\n\n", 1)
    table = re.findall(r"```text\n(.*?)```", (TOP / "docs/measurements.md").read_text(), re.S)[0]
    blurb = blurb.replace("@MEASUREMENTS@", table.rstrip())
    path.write_text(path.read_text().replace("*** SUBJECT HERE ***", subject)
                    .replace("*** BLURB HERE ***", blurb.rstrip()))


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

        patches = tomllib.loads((TOP / "upstream/series.toml").read_text())["patch"]
        for patch in patches:
            commit_patch(tree, patch, f"{name} <{email}>")

        for old in out.glob("0*.patch"):
            old.unlink()
        print(git(tree, "format-patch", f"-{len(patches)}", "--cover-letter", "--no-base",
                  "--no-signature", "-o", str(out.resolve())), end="")
    fill_cover_letter(out / "0000-cover-letter.patch")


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
