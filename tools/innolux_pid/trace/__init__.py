# SPDX-License-Identifier: GPL-2.0-only
"""Checking a recorded power sequence against the rules, and showing the verdicts."""
