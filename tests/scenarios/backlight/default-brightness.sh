# SPDX-License-Identifier: GPL-2.0-only
# The backlight starts at default-brightness, but a boot splash keeps its own brightness.
#: boards s370+ldb+dim s370+ldb+standalone+dim s370+ldb+splash+dim
#: manual
[ -e $tree/boot-loader ] && level=48 || level=20
coldplug; soon 1 has_card; sleep 3; lit
[ -e $light ] || light=/sys/class/backlight/backlight
expect $level cat $light/brightness; expect $level state level
