# SPDX-License-Identifier: GPL-2.0-only
# V-by-One with neither HTPDN nor LOCKN wired
#: boards s750+vbyone+blind
#: held signal-to-light
on; lit; sleep 0.5; steady
off; all_off
