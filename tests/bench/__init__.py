# SPDX-License-Identifier: GPL-2.0-only
"""make bench: the speed of the drivers and of the tool."""
