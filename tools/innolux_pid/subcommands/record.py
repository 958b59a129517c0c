# SPDX-License-Identifier: GPL-2.0-only
"""innolux-pid record"""

from argparse import Namespace
from pathlib import Path

from ..model import all_models
from . import Result


def record(args: Namespace) -> Result:
    names = "|".join(model.name.lower() for model in all_models())
    script = (Path(__file__).parents[1] / "record.sh").read_text().replace(
        "models='innolux,'", f"models='innolux,({names}|pid-)'")
    return Result(script.rstrip("\n"), {"script": script})
