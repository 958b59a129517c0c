# SPDX-License-Identifier: GPL-2.0-only
"""make check-release: the packages, 32-bit Arm, the patch series and the device trees."""

import functools
import itertools
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from vboard.kernel import OUR_MODULES, Kernel, copy_sources
from vboard.paths import BUILD, CACHE, CROSS, JOBS, OUT, TESTS, TOP, exit_with, require, run, set_up
from vboard.scenario import Scenario
from vboard.suite import MAIN_KERNEL, Results

from . import browser, future, getting_started, kernel_trees, series, upstream


@functools.cache
def make_packages() -> None:
    run("make", "deb", cwd=TOP)


def check_packages() -> None:
    make_packages()
    output = run("lintian", "--allow-root", "--fail-on", "error,warning",
                 *OUT.glob("deb/*.changes"))
    require(not re.search("^[EW]:", output, re.M), output)


def check_installing() -> None:
    set_up("unpack.sh", "headers")
    make_packages()
    kernel = Kernel(MAIN_KERNEL).build_modules()
    with tempfile.TemporaryDirectory() as work:
        run(*(["sudo"] if os.getuid() else []), "unshare", "--mount", TESTS / "release/install.sh",
            work, OUT / "deb", CACHE / "headers", kernel.build)
        cycle = Scenario.named("cycle")
        for origin in ("package", "clone"):
            boot = cycle.prepare(kernel, "s370+lvds2", origin)
            boot.modules = Path(work, origin)
            boot.start()
            cycle.verify(boot)


def check_options() -> None:
    """Buildroot's and Yocto's options must bring about all that the build asks for."""
    needed = re.findall(r"compat_options := ([\w\s\\]+)\n", (TOP / "Kbuild").read_text())[0]
    # The build does without these, but the manual's device trees do not.
    needed += " REGULATOR_FIXED_VOLTAGE THERMAL_OF"
    buildroot = (TOP / "packaging/buildroot/package/innolux-pid/innolux-pid.mk").read_text()
    fragments = {
        "Buildroot": "".join(f"{name}=y\n" for name in re.findall(r"OPT,(\w+)", buildroot)),
        "Yocto": (TOP / "packaging/yocto/recipes-kernel/linux/files/innolux-pid.cfg").read_text()}
    for version, system in itertools.product(("5.10", "6.12", "7.3"), fragments):
        set_up("kernel.sh", version, "source")
        build = BUILD / f"options-{version}"
        build.mkdir(parents=True, exist_ok=True)
        (build / "fragment").write_text("CONFIG_MODULES=y\n" + fragments[system])
        run("make", "-s", "-C", CACHE / f"linux-source-{version}", f"O={build}", "ARCH=arm64",
            f"CROSS_COMPILE={CROSS}", f"KCONFIG_ALLCONFIG={build}/fragment", "allnoconfig")
        unset = [name for name in re.findall(r"\w+", needed)
                 if f"\nCONFIG_{name}=" not in (build / ".config").read_text()]
        require(not unset, f"{system}'s options leave {unset} unset on Linux {version}")


def check_arm32() -> None:
    """No kernel is built to link against, so the helpers that it lacks are looked for by name."""
    set_up("kernel.sh", "6.12", "source")
    build, work, cross = CACHE / "headers-arm", BUILD / "arm", "arm-linux-gnueabihf-"
    target = ("-s", f"-j{JOBS}", "ARCH=arm", f"CROSS_COMPILE={cross}")
    for goal in ("multi_v7_defconfig", "modules_prepare"):
        run("make", "-C", CACHE / "linux-source-6.12", f"O={build}", *target, goal)
    copy_sources(work)
    for module in work.glob("**/*.o"):
        module.unlink()
    output = run("make", "-C", work, "-f", TOP / "Makefile", f"KDIR={build}", *target, "W=1",
                 "KUNIT=1", "KBUILD_MODPOST_WARN=1")
    require("warning:" not in output, output)
    needs = run(cross + "nm", "-u", *(work / name for name in OUR_MODULES), *work.glob("*-test.ko"))
    require("drm_panel_add" in needs and not re.search(r"ldivmod|__u?(div|mod)di3|_f?dmul", needs),
            f"64-bit division or floating point:\n{needs}")


def check_debian_11() -> None:
    """Its kbuild files expect their installed paths, and its own compiler."""
    set_up("unpack.sh", "headers-11")
    root, work = CACHE / "headers-11", BUILD / "debian11"
    build, common = (next(root.glob(f"usr/src/linux-headers-*-{end}"))
                     for end in ("amd64", "common"))
    shutil.rmtree(work, ignore_errors=True)
    copy_sources(work)
    output = run("make", "-s", f"-j{JOBS}", "-C", common, f"O={build}", f"M={work}", "CC=gcc",
                 "W=1")
    require("warning:" not in output and all((work / name).exists() for name in OUR_MODULES),
            output)


def check(only: str) -> int:
    results = Results()
    checks: dict[str, Callable[[], object]] = {
        "packages": check_packages, "installing": check_installing, "arm32": check_arm32,
        "options": check_options, "debian11": check_debian_11, "future": future.check,
        "series": upstream.check_series, "steps": series.check_steps, "kunit": upstream.check_kunit,
        "bindings": upstream.check_bindings, "trees": upstream.check_trees,
        "timings": kernel_trees.check, "report": browser.check,
        "getting-started": getting_started.check}
    for name in only.split() or checks:
        require(name in checks, f"there is no check {name}; there are {', '.join(checks)}")
        results.run(name, checks[name])
    return results.summarise("release: ")


exit_with(lambda: check(sys.argv[1]))
