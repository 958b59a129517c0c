# SPDX-License-Identifier: GPL-2.0-only
"""Describing a panel for another display stack: one module for each form."""
