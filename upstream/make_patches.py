# SPDX-License-Identifier: GPL-2.0-only
"""Write both patch series for Linux 7.3 from the revision that series.toml names."""

import argparse
import fnmatch
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path, PurePath
from typing import NamedTuple

from steps import (TOP, Outdated, Sources, Step, git, history, init_repository, load_series,
                   write_files)

CACHE = Path(os.environ.get("INNOLUX_PID_CACHE")
             or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "innolux-pid")
PANELS, BRIDGES = "drivers/gpu/drm/panel", "drivers/gpu/drm/bridge"
BINDINGS = "Documentation/devicetree/bindings"
EDITED = ["MAINTAINERS", *(f"{folder}/{name}" for folder in (PANELS, BRIDGES)
                           for name in ("Kconfig", "Makefile"))]
HELPERS = ("panel-gpio", "panel-supply")
PLACEHOLDER = "innolux-pid developers <innolux-pid@example.org>"
# Where our files go. Those in drivers/ keep their paths.
FOLDERS = {"dt-bindings/*-backlight.yaml": f"{BINDINGS}/leds/backlight",
           "dt-bindings/innolux*": f"{BINDINGS}/display/panel",
           "dt-bindings/thine*": f"{BINDINGS}/display/bridge",
           "kunit/panel-*": f"{PANELS}/tests", "kunit/multilink-*": f"{BRIDGES}/tests"}


class Module(NamedTuple):
    config: str
    name: str
    folder: str  # which has the Kconfig entry
    subfolder: str  # which has the sources, and unless it is "tests" a Makefile of its own


MODULES = [
    Module("DRM_PANEL_INNOLUX_PID", "panel-innolux-pid", PANELS, "innolux-pid"),
    Module("DRM_PANEL_INNOLUX_PID_BACKLIGHT", "innolux-pid-backlight", PANELS,
           "innolux-pid/standalone"),
    Module("DRM_PANEL_INNOLUX_PID_KUNIT_TEST", "panel-innolux-pid-test", PANELS, "tests"),
    Module("DRM_MULTILINK_ENCODER", "multilink-encoder", BRIDGES, "multilink-encoder"),
    Module("DRM_MULTILINK_ENCODER_KUNIT_TEST", "multilink-encoder-test", BRIDGES, "tests"),
]


def kernel_path(name: str) -> str | None:
    """None for a file that only the build is made from"""
    for pattern, folder in FOLDERS.items():
        if fnmatch.fnmatch(name, pattern):
            return f"{folder}/{PurePath(name).name}"
    return name if name.startswith("drivers/") else None


def insert_sorted(old: str, pattern: str, key: str, text: str) -> str:
    """Before the first entry that follows the last one that sorts before `key`"""
    entries = list(re.finditer(pattern, old, re.M))
    # The lists are only nearly sorted, so go by the nearest name.
    before = max((entry for entry in entries if entry[1] < key), key=lambda entry: entry[1])
    at = next((entry.start() for entry in entries if entry.start() > before.start()), len(old))
    return old[:at] + text + old[at:]


def maintainers_pattern(path: str) -> str:
    """One pattern covers a driver's folder, and one its tests."""
    if found := re.match(r".*/(innolux-pid|multilink-encoder)/", path):
        return found[0]
    if found := re.match(r".*/tests/(panel-innolux-pid|multilink-encoder)", path):
        return found[0] + "*"
    return path


def with_maintainers(text: str, paths: list[str], author: str) -> str:
    for title, of_bridge in (("INNOLUX PID PANELS", False), ("MULTI-LINK ENCODERS", True)):
        patterns = {maintainers_pattern(path) for path in paths
                    if ("/bridge/" in path or path.endswith("panel-link.h")) == of_bridge}
        lines = [f"DRM DRIVER FOR {title}", f"M:\t{author}", "S:\tMaintained",
                 *(f"F:\t{pattern}" for pattern in sorted(patterns))]
        if patterns:
            text = insert_sorted(text, r"^(DRM DRIVER.*)\n(?=[A-Z]:\t)", lines[0],
                                 "\n".join(lines) + "\n\n")
    return text


def helpers(files: Sources, exported: bool) -> list[str]:
    """A helper is part of the panel's module until it has a second user, and is exported."""
    return [name for name in HELPERS if (text := files.get(f"{PANELS}/{name}.c"))
            and ("EXPORT_SYMBOL" in text) == exported]


def add_to_build(files: Sources, module: Module, sources: Sources) -> None:
    entry = re.search(rf"^config {module.config}\n(?:(?:\t.*)?\n)+", sources["Kconfig"], re.M)
    if not entry:
        return
    kconfig, makefile = f"{module.folder}/Kconfig", f"{module.folder}/Makefile"
    files[kconfig] = insert_sorted(files[kconfig], r"^config (\w+)", module.config,
                                   entry[0].rstrip() + "\n\n")

    home = f"{module.folder}/{module.subfolder}"
    objects = sorted(PurePath(path).stem + ".o" for path in files
                     if path.endswith(".c") and str(PurePath(path).parent) == home)
    if f"{module.folder}/{module.name}.c" in files:
        objects[:0] = [f"../{name}.o" for name in (module.name, *helpers(files, exported=False))]
    if module.subfolder == "tests":
        objects = [f"tests/{name}" for name in objects]
    rules = (f"obj-$(CONFIG_{module.config}) += {module.name}.o\n"
             + " \\\n\t".join([f"{module.name}-y :=", *objects]) + "\n")
    if module.subfolder == "tests":
        others = [each.config for each in MODULES if each.folder != module.folder]
        files[f"{home}/.kunitconfig"] = "".join(
            line for line in sources["kunit/.kunitconfig"].splitlines(keepends=True)
            if line.removeprefix("CONFIG_").partition("=")[0] not in others)
    else:
        files[f"{home}/Makefile"] = f"# SPDX-License-Identifier: GPL-2.0-only\n\n{rules}"
        rules = f"obj-$(CONFIG_{module.config}) += {module.subfolder}/\n"
    files[makefile] = insert_sorted(files[makefile], r"^obj-\$\(CONFIG_(\w+)\)", module.config,
                                    rules)

    # Kbuild builds a helper once, however many drivers list it.
    shared = [f"{name}.o" for name in helpers(files, exported=True)]
    if shared and module.subfolder in ("innolux-pid", "multilink-encoder"):
        files[f"{PANELS}/Makefile"] = insert_sorted(
            files[f"{PANELS}/Makefile"], r"^obj-\$\(CONFIG_(\w+)\)", MODULES[0].config + " ",
            f"obj-$(CONFIG_{module.config}) += {' '.join(shared)}\n")


def kernel_files(linux: Sources, sources: Sources, author: str) -> Sources:
    """What the files of `linux` and our own look like with these sources in the tree"""
    ours = {path: text.replace(PLACEHOLDER, author) for name, text in sources.items()
            if (path := kernel_path(name))}
    files = linux | ours
    files["MAINTAINERS"] = with_maintainers(linux["MAINTAINERS"], list(ours), author)
    for module in MODULES if "Kconfig" in sources else []:
        add_to_build(files, module, sources)
    return files


def patches_of(step: Step, previous: Sources, sources: Sources) -> list[tuple[str, Sources]]:
    """The maintainers of bindings want each in a patch of its own."""
    bindings = {name: text for name, text in sources.items() if name.endswith(".yaml")}
    patches = [(f"{step.subject}\n\n{step.body}", sources)]
    if previous | bindings != previous:
        patches.insert(0, (f"{step.binding_subject}\n\n{step.binding_body}", previous | bindings))
    return patches


def fill_cover_letter(path: Path, series: str) -> None:
    subject, blurb = (TOP / f"upstream/{series}-letter.txt").read_text().split("\n\n", 1)
    path.write_text(path.read_text().replace("*** SUBJECT HERE ***", subject)
                    .replace("*** BLURB HERE ***", blurb.rstrip()))


def write_series(tree: Path, series: str, count: int, out: Path, prefix: str) -> None:
    for old in out.glob("0*.patch"):
        old.unlink()
    print(git(tree, "format-patch", f"-{count}", "--cover-letter", "--no-base", "--patience",
              f"--subject-prefix={prefix}", "--no-signature", "-o", out.resolve()), end="")
    fill_cover_letter(out / "0000-cover-letter.patch", series)


def identity() -> list[str]:
    """Never the one that git guesses from the host's name, which would end up in MAINTAINERS"""
    try:
        line = git(TOP, "-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT")
    except subprocess.CalledProcessError:
        sys.exit("make patches: you are the author, so set git's user.name and user.email first")
    return line.rpartition(">")[0].split(" <")


def make_patches(source: Path, out: Path) -> None:
    name, email = identity()
    for file in EDITED:
        if not (source / file).is_file():
            sys.exit(f"make patches: {source} is not a Linux source tree: it has no {file}")
    linux = {file: (source / file).read_text() for file in EDITED}
    states = history()
    revision = load_series()["revision"]
    if git(TOP, "diff", "--name-only", revision, "--", "drivers"):
        print(f"make patches: drivers/ has changed since {revision}, and the patches lack those "
              "changes; see docs/submitting.md", file=sys.stderr)

    with tempfile.TemporaryDirectory() as folder:
        # A repository of just the files that change gives the same diffs as the whole tree.
        tree = Path(folder)
        init_repository(tree, name, email)

        def commit(files: Sources, message: str) -> None:
            write_files(tree, files)
            git(tree, "add", "-f", ".")
            git(tree, "commit", "-qm", message)

        commit(linux, "Linux")
        previous: Sources = {}
        for series, into, prefix in (("panel", out, "PATCH"), ("rfc", out / "rfc", "RFC PATCH")):
            patches = []
            for step, sources in states:
                if step.series == series:
                    patches += patches_of(step, previous, sources)
                    previous = sources
            for message, sources in patches:
                commit(kernel_files(linux, sources, f"{name} <{email}>"),
                       f"{message}\nAssisted-by: LLM sparse")
            write_series(tree, series, len(patches), into, prefix)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--linux", type=Path, default=CACHE / "linux-source-7.3")
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    try:
        make_patches(args.linux.expanduser(), args.out.expanduser())
    except (OSError, Outdated, subprocess.CalledProcessError) as error:
        sys.exit(f"make patches: {error}")


if __name__ == "__main__":
    main()
