# SPDX-License-Identifier: GPL-2.0-only
# A reader of the regulators' summary, which takes all their locks, costs no start.
#: boards s370+ldb+supply+supply-long-rest
#: held vcc-to-signal vcc-off-time
on; lit; off
# The panel asks after its own 1.2 s, and the supply then waits for the rest of its 3 s.
on & sleep 2
supplies_enabled >/dev/null
wait; lit
