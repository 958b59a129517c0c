# SPDX-License-Identifier: GPL-2.0-only
"""make lint"""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from vboard.kernel import Kernel
from vboard.paths import TOP, exit_with, require, run
from vboard.suite import DEMO_KERNEL, Results

from . import layers

# compat/ imitates the kernel's macros, and has to spell them as the kernel does.
COMPAT_IGNORES = ("MACRO_ARG_REUSE,MACRO_ARG_UNUSED,MACRO_ARG_PRECEDENCE,MACRO_WITH_FLOW_CONTROL,"
                  "EXPORT_SYMBOL,CONST_STRUCT")
# These files build an of_device_id table at run time, so the table cannot be const.
NOT_CONST = ("drivers/gpu/drm/panel/innolux-pid/match.c", "extras/panel/models.c")


def files(*patterns: str) -> list[str]:
    names = run("git", "ls-files", "-co", "--exclude-standard", *patterns, cwd=TOP).split("\n")
    return [name for name in names if (TOP / name).is_file()]


def silent(*command: str | Path) -> None:
    output = run(*command, cwd=TOP)
    require(not output.strip(), output)


def checkpatch(kernel: Kernel) -> None:
    command = (kernel.source / "scripts/checkpatch.pl", "--strict", "--no-tree", "--quiet",
               "--terse", "--no-summary", "--show-types", "--file")
    silent(*command, *files("drivers/*.[ch]", "extras/*.[ch]", "include/*.h", "kunit/*.[ch]",
                            "tests/mainline/*.c", "tests/standins/*.[ch]",
                            *(f":!{name}" for name in NOT_CONST)))
    silent(*command, "--ignore", "CONST_STRUCT", *NOT_CONST)
    silent(*command, "--ignore", COMPAT_IGNORES, *files("compat/*.[ch]"))
    # User-space programs use libdrm and libc, whose names and types are not the kernel's.
    silent(*command, "--ignore", "CAMELCASE,PREFER_KERNEL_TYPES",
           *files("tests/guest/*.c", "examples/*.c"))
    # U-Boot has no strscpy(), and no header has the functions that the linker wraps.
    silent(*command, "--ignore", "STRLCPY,AVOID_EXTERNS", *files("tests/u-boot/*.c"))


def sparse(kernel: Kernel) -> None:
    output = kernel.make(kernel.work, "C=2", "W=1", "KUNIT=1")
    ours = [line for line in output.splitlines() if line.startswith(str(kernel.work))]
    require(not ours, "\n".join(ours))


def version() -> None:
    """Check the files that cannot read VERSION, and so have a copy of the version number."""
    wanted = (TOP / "VERSION").read_text().strip()
    require(f'PACKAGE_VERSION="{wanted}"' in (TOP / "dkms.conf").read_text(),
            f"dkms.conf does not have the version {wanted}")
    require((TOP / "debian/changelog").read_text().startswith(f"innolux-pid ({wanted}) "),
            f"debian/changelog does not begin with the version {wanted}")
    require(f"\n## {wanted}\n" in (TOP / "CHANGELOG.md").read_text(),
            f"CHANGELOG.md has no section for {wanted}")
    require([Path(name).name for name in files("*.bb")] == [f"innolux-pid_{wanted}.bb"],
            f"Yocto's recipe is not called innolux-pid_{wanted}.bb")


def lint() -> int:
    results = Results()
    kernel = Kernel(DEMO_KERNEL)
    python = (sys.executable, "-m")
    checks: dict[str, Callable[[], object]] = {
        "version": version,
        "W=1": kernel.build_modules,
        "sparse": partial(sparse, kernel),
        "layers": partial(layers.check, kernel),
        "checkpatch --strict": partial(checkpatch, kernel),
        "flake8": partial(silent, *python, "flake8", "tools/innolux-pid", *files("*.py")),
        "mypy": partial(silent, *python, "mypy", "--no-error-summary"),
        "shellcheck": partial(silent, "shellcheck", "-x", ".ci/run", "tests/guest/init",
                              "tools/innolux-pid-health", *files("*.sh", ":!tests/scenarios"),
                              *files("tests/guest/applications/*", ":!*.sh", ":!*.qml"),
                              *files("packaging/sign/libexec/*", "debian/*-hook",
                                     "tests/guest/sign/start")),
        # Scenarios get their variables from steps.sh.
        "shellcheck, scenarios": partial(silent, "shellcheck", "-s", "dash", "-e", "SC2154,SC2086",
                                         *files("tests/scenarios/*.sh")),
    }
    for name, check in checks.items():
        results.run(name, check)
    return results.summarise("lint: ")


exit_with(lint)
