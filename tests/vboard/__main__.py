# SPDX-License-Identifier: GPL-2.0-only
"""The Makefile's way in."""

import argparse
import sys

from innolux_pid.text import BadInput

from . import suite
from .paths import Failure


def main() -> int:
    parser = argparse.ArgumentParser(prog="vboard")
    parser.add_argument("verb")
    for option in ("kernel", "only", "panel", "board", "script", "seed"):
        parser.add_argument("--" + option)
    args = parser.parse_args()
    try:
        return suite.test(args.kernel, args.only)
    except (Failure, BadInput) as failure:
        print(failure, file=sys.stderr)
        return 1


sys.exit(main())
