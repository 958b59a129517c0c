# SPDX-License-Identifier: GPL-2.0-only
"""make lint: style, types and layers."""
