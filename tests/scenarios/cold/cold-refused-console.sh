# SPDX-License-Identifier: GPL-2.0-only
# The console's modeset is refused in the cold. The console appears once the panel is warm.
#: boards s850+codec+ambient
#: kernels 5.10 6.1 7.3
#: manual
#: allow panel: too cold
ambient -25000
coldplug; coldplug; soon 1 has_card; soon too-cold status; sleep 5
expect 0 count_logged "regulator_enable_complete: name=vcc"
ambient 0; lit
