# SPDX-License-Identifier: GPL-2.0-only
# After a boot in the cold, the console appears once the panel is warm enough.
#: boards s850+vbyone+ambient s370+ldb+ambient s370+sn65dsi84+ambient
#: kernels 5.10 6.1 7.3
#: manual
#: held vcc-to-signal
#: allow panel: too cold
ambient -21000
coldplug; coldplug; soon 1 has_card; sleep 8
expect 1 cat $panel/too_cold; expect 1 count_logged "too cold"
dark_from_cold; expect 0 count_logged "regulator_enable_complete: name=vbl"
! has_our_bridge || expect 0 count_logged "regulator_enable_complete: name=vcc"
put detect /sys/class/drm/card0-LVDS-1/status
expect connected cat /sys/class/drm/card0-LVDS-1/status
ambient -18875; lit
ambient -31000; dark_from_cold; sleep 3
ambient -18000; lit
expect connected cat /sys/class/drm/card0-LVDS-1/status
