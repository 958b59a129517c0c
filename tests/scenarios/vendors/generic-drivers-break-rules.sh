# SPDX-License-Identifier: GPL-2.0-only
# The check of the rules can fail: mainline's generic drivers break the rules on the same board.
#: boards ldb+peer
#: broken vbl-to-pwm vbl-to-blon pwm-off-first no-signal all-off
on; lit
off; sleep 2
on; lit
