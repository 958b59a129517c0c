# SPDX-License-Identifier: GPL-2.0-only
"""The innolux-pid command."""

from pathlib import Path

__version__ = Path(__file__).with_name("VERSION").read_text().strip()
