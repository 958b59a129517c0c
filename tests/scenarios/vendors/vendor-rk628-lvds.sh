# SPDX-License-Identifier: GPL-2.0-only
# With LVDS, the RK628's newer driver starts the signal before VCC, whatever it is told.
#: boards rk628-bus+s370-to-rk628+rk628-rgb-in
#: needs RK628_MISC
#: manual
#: broken vcc-to-signal
#: allow Specify missing connector_type
#: held dark-to-signal-off signal-off-to-vcc-off vcc-off-time pwm-to-blon all-off
coldplug; soon 1 has_card
lit; console 0; soon 0 pin vcc
console 1; lit; console 0
