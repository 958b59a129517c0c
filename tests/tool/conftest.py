# SPDX-License-Identifier: GPL-2.0-only
import json
import subprocess
from pathlib import Path

import pytest
from hypothesis import settings

TOOL = Path(__file__).resolve().parents[2] / "tools/innolux-pid"

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture
def tool():
    """Run the command; whatever happens, there must be no traceback, with --json or without."""
    def run(*words, data=b""):
        done = subprocess.run([TOOL, *map(str, words)], capture_output=True,
                              input=data.encode() if isinstance(data, str) else data)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert "Traceback" not in done.stderr
        done.json = json.loads(done.stdout) if "--json" in words else None
        if words[:1] in (("check",), ("trace",)) and "--json" not in words:
            if "usage:" not in done.stdout + done.stderr:
                assert run("--json", *words, data=data).returncode == done.returncode
        return done
    return run
