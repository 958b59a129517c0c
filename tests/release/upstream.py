# SPDX-License-Identifier: GPL-2.0-only
"""Checking the patch series and the device trees in a clean Linux 7.3, with its own tools."""

import fnmatch
import functools
import re
import shutil
import sys
import tomllib
from pathlib import Path

from vboard import described
from vboard.machine import board_source, compile_tree
from vboard.paths import CACHE, JOBS, OUT, TESTS, TOP, require, run, set_up

from . import kernel_trees

TREE = CACHE / "upstream"
# These outlive the tree, whose unchanged files keep their times, so later runs are quick.
UML = CACHE / "upstream-uml"
SCHEMAS = CACHE / "upstream-schemas"
SID = CACHE / "sid"
BINDINGS = "Documentation/devicetree/bindings"
# The series leaves these out, since only the modules implement them.
MODULE_BINDINGS = (f"{BINDINGS}/regulator/innolux,s370aj1-le1-supply.yaml",
                   f"{BINDINGS}/display/panel/innolux,pid-panel.yaml")

# An identity of its own, so that the check needs none, and a folder that nobody sends from
NAME, EMAIL = "Release Check", "check@example.net"
PATCHES = OUT / "checked-patches"

# Less to compile and link
UML_OPTIONS = ("EXPERT=y", "CC_OPTIMIZE_FOR_SIZE=y", "BLOCK=n", "IO_URING=n",
               "KALLSYMS=n", "INPUT_MOUSE=n", "INPUT_KEYBOARD=n", "SERIO=n")

LEFT_OVER = (r"HAVE_|_TREE\b|compat[/._]|^Signed-off-by|example\.org|\*\*\*|@MEASURE",)
# What DRM's reviewers turn down, and what mainline has removed since 7.3
TURNED_DOWN = (r"^\+.*(drm_atomic_helper_shutdown|module_param|debugfs_create_dir|DEVICE_ATTR|"
               r"kobject_uevent|get_timings|_typed\(|>connector_type|"
               r"panel_bridge_add|_of_get_bridge\(|gpiod_to_chip|pattern: )",
               r"^\+.*device_link_add\((?!dev, sink|panel, bl->dev)")
# What they turn down too, and the RFC has to explain
RFC_ONLY = (r"^\+.*(panel_link|PANEL_LINK|gpio/driver\.h|vin-supply|usage_power|request_firmware|"
            r"device_register\(child|innolux-pid-backlight|i2c-bus|EXPORT_SYMBOL_GPL)",)
MAX_PATCHES, MAX_LINES = 14, 3500
# All that the series may change of what the kernel has
MAY_CHANGE = r"MAINTAINERS|drivers/gpu/drm/(panel|bridge)/(Kconfig|Makefile)"
# The Raspberry Pi's DSI driver needs this port, which its binding lacks.
PORT_OF_VC4 = r"brcm,bcm2711-dsi1.*'port' was unexpected"
# Mistakes in dts/wrong.dtsi that take arithmetic, or a look at another node
BEYOND_SCHEMAS = {"pwm-too-fast", "pwm-too-slow", "pwm-rounded-away", "timing-at-55-hz",
                  "timing-that-wraps", "timing-with-de-low", "lanes-too-few", "too-deep",
                  "swapped-unmended", "one-phy-short", "one-link-short", "wrong-standard",
                  "links-shuffled"}


@functools.cache
def sid_tools() -> str:
    """A PATH with the tools that 7.3 needs newer than Debian 12's, run under their own loader."""
    set_up("unpack.sh", "sid")
    folder = CACHE / "sid-bin"
    folder.mkdir(exist_ok=True)
    loader = next(SID.glob("usr/lib/*-linux-gnu/ld-linux*"))
    for tool in (*SID.glob("usr/bin/dt-*"), SID / "usr/bin/yamllint", SID / "usr/bin/sparse"):
        python = "" if tool.name == "sparse" else f"'{SID}/usr/bin/python3'"
        (folder / tool.name).write_text(
            f"#!/bin/sh\nPYTHONPATH= PYTHONHOME='{SID}/usr' exec '{loader}' "
            f"--library-path '{loader.parent}' {python} '{tool}' \"$@\"\n")
        (folder / tool.name).chmod(0o755)
    return f"PATH={folder}:/usr/bin:/bin"


def in_tree(*command: str | Path, codes: tuple[int, ...] = (0,)) -> str:
    """Our files are told from others by their names, so the cache's own name is taken out."""
    return run("env", sid_tools(), *command, cwd=TREE, codes=codes).replace(f"{CACHE}/", "")


def git(*words: str | Path) -> str:
    return run("git", "-c", f"user.name={NAME}", "-c", f"user.email={EMAIL}", *words, cwd=TREE)


@functools.cache
def applied() -> list[Path]:
    """Apply both series to a tree of hard links; git replaces files, so the original is safe."""
    shutil.rmtree(PATCHES, ignore_errors=True)
    run("env", f"GIT_AUTHOR_NAME={NAME}", f"GIT_AUTHOR_EMAIL={EMAIL}", "make", "patches",
        f"PATCH_DIR={PATCHES}", cwd=TOP)
    patches = [path for folder in (PATCHES, PATCHES / "rfc")
               for path in sorted(folder.glob("*.patch"))[1:]]
    shutil.rmtree(TREE, ignore_errors=True)
    run("cp", "-al", CACHE / "linux-source-7.3", TREE)
    git("init", "-q")
    git("add", "-f", "LICENSES", *{name for patch in patches for name in re.findall(
        r"^--- a/(\S+)", patch.read_text(), re.M) if (TREE / name).exists()})
    git("commit", "-qm", "Linux")
    git("am", *patches)
    git("tag", "series")
    return patches


def changed(suffixes: str) -> list[str]:
    names = git("diff", "--name-only", f"series~{len(applied())}", "series").split()
    return [name for name in names if re.search(rf"\.({suffixes})$", name)]


def check_footprint() -> None:
    base = f"series~{len(applied())}"
    for name in git("diff", "--name-only", "--diff-filter=a", base, "series").split():
        require(re.fullmatch(MAY_CHANGE, name), f"the series changes {name}")
    revision = tomllib.loads((TOP / "upstream/series.toml").read_text())["revision"]
    since = run("git", "diff", "--name-only", revision, "--", "drivers", cwd=TOP)
    require(not since, f"these have changed since the series' revision {revision}:\n{since}"
            "docs/submitting.md says how to bring them in.")
    ours = run("git", "ls-tree", "-r", "--object-only", revision, "drivers", "kunit", cwd=TOP)
    for name in changed("c|h"):
        require(name.startswith("drivers/gpu/drm/") and git("hash-object", name) in ours,
                f"{name} is not a file of drivers/ or kunit/ at {revision}")


def check_size() -> None:
    lines = sum((TOP / name).read_text().count("\n")
                for name in run("git", "ls-files", "upstream", cwd=TOP).split())
    require(lines <= MAX_LINES, f"upstream/ has {lines} lines")
    require(len(applied()) <= MAX_PATCHES, f"there are {len(applied())} patches")
    for name in changed("yaml"):
        folders = [patch.parent for patch in applied() if f"+++ b/{name}" in patch.read_text()]
        require(len(folders) == len(set(folders)), f"one series has {name} in several patches")


def check_series() -> str:
    patches = applied()
    check_size()
    check_footprint()
    for patch in PATCHES.rglob("*.patch"):
        found = re.search("|".join([*LEFT_OVER, *TURNED_DOWN,
                                    *RFC_ONLY * (patch.parent == PATCHES)]),
                          patch.read_text(), re.M)
        require(not found, f"{patch.name} has {found and found[0]} in it")
        require(f"\nFrom: {NAME} <{EMAIL}>\n" in patch.read_text(),
                f"{patch.name} is not from whoever made it")
    require((TREE / "MAINTAINERS").read_text().count(f"M:\t{NAME} <{EMAIL}>") == 2,
            "whoever made the series does not maintain both drivers")
    for patch in patches:
        output = in_tree("scripts/checkpatch.pl", "--strict", "--terse", "--show-types",
                         "--no-summary", patch, codes=(0, 1))
        # The second asks whether MAINTAINERS covers the new files, which is looked at below.
        # The third is about the match table that match.c fills in.
        require(all(re.search("MISSING_SIGN_OFF|FILE_PATH_CHANGES|stand-alone.*CONST_STRUCT", line)
                    for line in output.splitlines()), output)
    covered = re.findall(r"^F:\t(.*(?:innolux|multilink|thcv217|panel[_-](?:link|gpio|supply)).*)",
                         (TREE / "MAINTAINERS").read_text(), re.M)
    for name in git("diff", "--name-only", "--diff-filter=A", f"series~{len(patches)}").split():
        require(name.endswith(".kunitconfig")
                or any(fnmatch.fnmatch(name, pattern + "*") for pattern in covered),
                f"MAINTAINERS does not cover {name}")
    output = in_tree("tools/docs/kernel-doc", "-Wall", "-none", *changed("c|h"))
    require(not re.search("innolux|multilink|panel[_-](link|gpio|supply)", output), output)
    return f"{len(patches)} patches apply, and pass checkpatch and kernel-doc"


def kunit(*options: str) -> str:
    configs = sorted(TREE.glob("drivers/gpu/drm/*/tests/.kunitconfig"))
    ours = [f"--kunitconfig={path}" for path in configs if path.parts[-3] in ("panel", "bridge")]
    return in_tree(sys.executable, "tools/testing/kunit/kunit.py", *options, f"--build_dir={UML}",
                   *(f"--kconfig_add=CONFIG_{option}" for option in UML_OPTIONS), *ours)


def check_kunit() -> str:
    """With everything built in; the check of the steps builds modules."""
    applied()
    make = ("make", f"-j{JOBS}", "ARCH=um", f"O={UML}")
    output = kunit("run", f"--jobs={JOBS}", "--summary")
    totals = re.search(r"Ran (\d+) tests: passed: \1\b", output)
    require(totals and int(totals[1]) > 100, output)

    objects = [name[:-1] + "o" for name in changed("c")]
    output = in_tree(*make, "C=2", *objects)
    require(all(f"CHECK   {name}" in output for name in changed("c")), "sparse did not run")
    complaints = re.findall(r"^\S*(?:innolux|multilink|panel[_-](?:link|gpio|supply))\S*: "
                            r"(?:warning|error).*", output, re.M)
    require(not complaints, "\n".join(complaints))
    return f"sparse is silent; kunit.py ran {totals and totals[1]} tests"


def check_schemas(names: list[str]) -> None:
    for old in SCHEMAS.glob("**/*.example.*"):
        old.unlink()
    output = in_tree("make", f"-j{JOBS}", f"O={SCHEMAS}", "ARCH=arm64", "dt_binding_check",
                     "DT_SCHEMA_FILES=" + ":".join(Path(name).name for name in names))
    require(len(re.findall(r"DTC .*example\.dtb", output)) == len(names), output)
    require(all(re.match(r"make|  [A-Z]{2,}", line) or not re.search("innolux|thcv217", line)
                for line in output.splitlines()), output)


def check_bindings() -> None:
    applied()
    check_schemas(changed("yaml"))


def check_module_bindings() -> None:
    """These allow more than the series implements. This leaves them in the processed schema."""
    names = [*changed("yaml"), *MODULE_BINDINGS]
    try:
        for name in names:
            (TREE / name).write_text((TOP / "dt-bindings" / Path(name).name).read_text())
        check_schemas(names)
    finally:
        for name in MODULE_BINDINGS:
            (TREE / name).unlink(missing_ok=True)
        git("checkout", "-q", BINDINGS)


def complaints(blobs: list[Path], *options: str) -> dict[str, set[str]]:
    """By each blob's name. Loading the schemas takes most of the time, so one run has many."""
    output = run("env", sid_tools(), "dt-validate", *options, "-s",
                 SCHEMAS / "Documentation/devicetree/bindings/processed-schema.json", *blobs)
    return {blob.stem: {line.removeprefix(f"{blob}: ") for line in output.splitlines()
                        if line.startswith(str(blob))} for blob in blobs}


def board_blob(name: str, *parts: str) -> Path:
    source = OUT / "trees" / f"{name}.dts"
    source.write_text(board_source(parts))
    compile_tree(source, source.with_suffix(".dtb"), TREE)
    return source.with_suffix(".dtb")


def check_overlays() -> None:
    blobs = []
    for overlay in (TOP / "dt-bindings/overlays").glob("*.dtso"):
        board = kernel_trees.board_for(overlay)
        base, extra, both = (OUT / "trees" / name for name in (
            f"{board.stem}.dtb", f"{overlay.stem}.dtbo", f"{overlay.stem}.dtb"))
        compile_tree(board, base, TREE, "-@")
        compile_tree(overlay, extra, TREE, "-@")
        run("fdtoverlay", "-i", base, "-o", both, extra)
        require("innolux,s370aj1-le1" in run("fdtget", both, "/panel", "compatible"), "no panel")
        blobs += [base, both]

    found = complaints(blobs, "-m")
    for base, both in zip(blobs[::2], blobs[1::2]):
        added = {line for line in found[both.stem] - found[base.stem]
                 if not re.search(PORT_OF_VC4, line)}
        require(not added, f"{both.stem}: {added}")


def check_descriptions() -> None:
    """No schema of the kernel's, or of ours, complains of what `export` writes for a model."""
    parts = {"twin-of-s350": ("s350", "vbyone", "standalone", "own-supply"),
             "twin-of-s850": ("s850", "vbyone", "standalone", "own-supply"),
             "twin-of-s370": ("s370", "lvds2"), "twin-of-v500": ("v500", "lvds4")}
    blobs = []
    for name, board in parts.items():
        (OUT / "trees" / f"{name}.dtsi").write_text(described.part(name) or "")
        blobs.append(board_blob(name, *board, name))
    found = complaints(blobs, "-l", "innolux,pid-panel.yaml:display-timings.yaml:panel-timing.yaml")
    require(not any(found.values()), str(found))


def check_trees() -> None:
    check_module_bindings()
    (OUT / "trees").mkdir(exist_ok=True)
    check_overlays()
    check_descriptions()

    examples = [board_blob(path.stem, "bare", path.stem)
                for path in (TOP / "dt-bindings/examples").glob("*.dtsi")]
    found = complaints([*examples, board_blob("thcv217", "s750", "vbyone", "thcv217"),
                        board_blob("wrong", "s370", "ldb", "wrong")],
                       "-l", "innolux,s370aj1-le1.yaml:thine,thcv217.yaml")
    for example in examples:
        require(not found[example.stem], f"{example.stem}: {found[example.stem]}")
    require(any("data-lanes" in line for line in found["thcv217"]),
            "the schema gives a THCV217 eight lanes")

    script = (TESTS / "scenarios/probe/wrong-trees.sh").read_text()
    wrong = set(re.findall(r"^(\S+) \S+: ", script.partition("<<EOF")[2], re.M))
    rejected = {re.split(r"[ :]", line)[0] for line in found["wrong"]}
    require(rejected == wrong - BEYOND_SCHEMAS,
            f"the schemas and the drivers differ on {rejected ^ (wrong - BEYOND_SCHEMAS)}")
