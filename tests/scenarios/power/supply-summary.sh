# SPDX-License-Identifier: GPL-2.0-only
# A reader of the regulators' summary holds a lock that the supply needs. That costs one start.
#: boards s370+ldb+supply+supply-long-rest
#: allow VCC has not come on|cannot turn VCC on|failed to enable
on; lit; off
# The panel asks after its own 1.2 s, and the supply then waits for the rest of its 3 s.
on & sleep 2
supplies_enabled >/dev/null
wait; lit
logged "VCC has not come on: -110"
