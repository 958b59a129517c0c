# SPDX-License-Identifier: GPL-2.0-only
import json
import os
import runpy
import sys
import tempfile
import traceback
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import settings

import innolux_pid.cli  # noqa: F401 (so that no child has to import it)

TOOL = Path(__file__).resolve().parents[2] / "tools/innolux-pid"

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


def become_tool(words, streams):
    """In a forked child: run the command on these three files, and exit with its exit code."""
    code = 1
    try:
        for number, stream in enumerate(streams):
            os.dup2(stream.fileno(), number)
        sys.stdin, sys.stdout, sys.stderr = open(0), open(1, "w"), open(2, "w")
        sys.argv = [str(TOOL), *words]
        runpy.run_path(str(TOOL), run_name="__main__")
    except SystemExit as ending:
        code = ending.code
    except BaseException:
        traceback.print_exc()
    finally:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(code)


def run_forked(words, data):
    """Starting Python takes most of the time of a short command, and a fork saves that."""
    with (tempfile.TemporaryFile() as stdin, tempfile.TemporaryFile() as stdout,
          tempfile.TemporaryFile() as stderr):
        stdin.write(data)
        stdin.seek(0)
        if not (child := os.fork()):
            become_tool(words, (stdin, stdout, stderr))
        code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        stdout.seek(0)
        stderr.seek(0)
        return SimpleNamespace(returncode=code, stdout=stdout.read().decode(),
                               stderr=stderr.read().decode())


@pytest.fixture
def tool():
    """Run the command; whatever happens, there must be no traceback, with --json or without."""
    def run(*words, data=b""):
        done = run_forked(list(map(str, words)), data.encode() if isinstance(data, str) else data)
        assert "Traceback" not in done.stderr
        done.json = json.loads(done.stdout) if "--json" in words else None
        if words[:1] in (("check",), ("trace",)) and "--json" not in words:
            if "usage:" not in done.stdout + done.stderr:
                assert run("--json", *words, data=data).returncode == done.returncode
        return done
    return run
