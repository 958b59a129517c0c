# SPDX-License-Identifier: GPL-2.0-only
"""The innolux-pid command."""

__version__ = "1.0"
