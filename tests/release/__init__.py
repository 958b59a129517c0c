# SPDX-License-Identifier: GPL-2.0-only
"""make check-release: what is shipped, checked as its users would take it."""
