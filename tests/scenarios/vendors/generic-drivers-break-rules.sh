# SPDX-License-Identifier: GPL-2.0-only
# A negative control: on the same board, `trace` finds that mainline's generic drivers break rules.
#: boards ldb+peer
#: broken vbl-to-pwm vbl-to-blon pwm-off-first no-signal all-off
on; lit
off; sleep 2
on; lit
