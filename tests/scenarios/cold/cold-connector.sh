# SPDX-License-Identifier: GPL-2.0-only
# The cold also darkens a panel behind a driver that makes its own connector.
#: boards s370+rk3288+ambient
#: only 6.12
#: held vcc-to-signal signal-to-light
#: allow panel: too cold|no pinctrl handle
console 1; lit
ambient -21000; dark_from_cold; stays_dark 5
ambient -18000; lit
