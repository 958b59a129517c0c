# SPDX-License-Identifier: GPL-2.0-only
"""The virtual board: building it, booting it, and checking what happened on it."""
