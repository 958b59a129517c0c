# SPDX-License-Identifier: GPL-2.0-only
# The cold also stops and restarts a driver that makes its own connector.
#: boards s370+rk3288+ambient
#: only 6.12
#: held signal-off-to-vcc-off vcc-to-signal
#: allow panel: too cold|no pinctrl handle
console 1; lit
ambient -21000; soon 0 pin vcc; stays_dark 5
ambient -18000; lit
