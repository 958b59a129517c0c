# SPDX-License-Identifier: GPL-2.0-only
# A reader of the regulators' summary holds a lock that the supply needs. That costs one start.
#: boards s370+ldb+supply
#: allow VCC has not come on|cannot turn VCC on|failed to enable
on; lit; off
on & sleep 1.27
supplies_enabled >/dev/null
wait; lit
logged "VCC has not come on: -110"
