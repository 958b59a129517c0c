# SPDX-License-Identifier: GPL-2.0-only
# The console, whose start in the cold was refused, lights the panel once it is warm.
#: boards s850+codec+ambient
#: kernels 5.10 6.1 7.3
#: manual
#: allow panel: too cold
ambient -25000
coldplug; coldplug; soon 1 has_card; soon too-cold status; sleep 5
expect 0 count_logged "regulator_enable_complete: name=vcc"
ambient 0; lit
