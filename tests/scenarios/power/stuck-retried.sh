# SPDX-License-Identifier: GPL-2.0-only
# The driver retries a stuck output by itself, and then turns the remaining outputs off.
#: boards v500+lvds4+quirks
#: with sellvds ld_en
#: broken no-signal
#: held inputs-low
#: allow panel: cannot turn
put 1 $panel/local_dimming
on; lit; stick $with
off; sleep 3; expect 1 pin $with; expect 1 pin vcc; expect 0 pin vbl
unstick; soon 0 pin vcc; all_off; steady
