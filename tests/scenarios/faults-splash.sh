# SPDX-License-Identifier: GPL-2.0-only
# Each call fails in turn while a lit panel is being taken over. No rule breaks.
#: boards s370+lvds2+splash
#: with regulator_enable regulator_is_enabled
#: manual
#: allow (panel|encoder): (.*cannot|probe with driver)
inject 1 0 "$with"
coldplug; injected
rebind
load_drivers
on; lit
