# SPDX-License-Identifier: GPL-2.0-only
# Each call fails in turn while a lit panel is being taken over. No rule breaks.
#: boards s370+lvds2+splash
#: with regulator_enable:0 regulator_enable:2 regulator_is_enabled:0 regulator_is_enabled:2
#: manual
#: allow (panel|encoder|keep.*): (.*cannot|probe with driver)
# The first two calls keep VCC and VBL on until the probe.
inject 1 "${with#*:}" "${with%:*}"
modprobe panel-innolux-pid; coldplug; injected
rebind
load_drivers
on; lit
