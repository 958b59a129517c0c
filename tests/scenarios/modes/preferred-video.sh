# SPDX-License-Identifier: GPL-2.0-only
# video= gives the S370's console 1080 lines, and does not change the preferred mode.
#: boards s370+ldb
#: cmdline video=LVDS-1:1920x1080@60
#: manual
coldplug; soon 1 has_card; lit
expect 1 grep -c 'mode: "1920x1080": 60 148500 1920 2008 2052 2200 ' /sys/kernel/debug/dri/0/state
expect 1920x540 first_line /sys/class/drm/card0-LVDS-1/modes
