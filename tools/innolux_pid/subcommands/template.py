# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid template"""

from argparse import Namespace
from pathlib import Path

from . import Result


def template(args: Namespace) -> Result:
    text = (Path(__file__).parents[1] / "template.toml").read_text()
    return Result(text.rstrip("\n"), {"text": text})
