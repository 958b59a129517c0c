# SPDX-License-Identifier: GPL-2.0-only
"""The tool as pip installs it, away from the checkout. Debian's packages give its dependencies."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
PIP = (sys.executable, "-m", "pip", "--no-cache-dir")
OFFLINE = ("--no-index", "--no-deps", "--no-build-isolation")


def run(*words, cwd):
    done = subprocess.run(words, cwd=cwd, text=True, capture_output=True,
                          env={"PATH": "/usr/bin:/bin", "HOME": str(cwd)})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_every_command_works_when_installed(tmp_path, origin):
    source = tmp_path / "source"
    shutil.copytree(TOP / "tools", source / "tools", symlinks=True)
    for name in ("pyproject.toml", "VERSION"):
        shutil.copy(TOP / name, source)
    if origin == "wheel":
        run(*PIP, "wheel", *OFFLINE, source, cwd=tmp_path)
        package, = tmp_path.glob("*.whl")
    else:
        run("sh", "-ec", "git init; git add .; git -c user.name=a -c user.email=a@example.org "
            "commit -m tool", cwd=source)
        package = f"git+file://{source}"
    run(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", "env",
        cwd=tmp_path)
    run("env/bin/python", *PIP[1:], "install", *OFFLINE, "--ignore-installed", package,
        cwd=tmp_path)
    shutil.rmtree(source)

    def tool(*words):
        return run("env/bin/innolux-pid", *words, cwd=tmp_path)

    assert tool("--version") == f"innolux-pid {(TOP / 'VERSION').read_text()}"
    assert "S850DJJ-T03" in tool("modes") and "[waits]" in tool("template")
    assert "say_model" in tool("record")
    assert "Legal" in tool("check", TOP / "tests/released/9c7f1f9/s370.fdt")
    tool("trace", TOP / "tests/released/9c7f1f9/capture.txt", "--html", "report.html")
    assert "<table" in (tmp_path / "report.html").read_text()
