# SPDX-License-Identifier: GPL-2.0-only
# Reading regulator_summary, which takes every regulator's lock, must not make a turn-on fail.
#: boards s370+ldb+supply+supply-long-rest
#: held vcc-to-signal vcc-off-time
on; lit; off
# The panel enables the supply after its own off time of 1.2 s. The supply then waits out its 3 s.
on & sleep 2
supplies_enabled >/dev/null
wait; lit
