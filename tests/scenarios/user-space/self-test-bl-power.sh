# SPDX-License-Identifier: GPL-2.0-only
# The self-test passes on a sound stand-alone converter that user space has turned dark with bl_power.
#: boards s370+ldb s370+ldb+standalone
[ -e $light ] || light=/sys/class/backlight/backlight
put 4 $light/bl_power
innolux-pid-health --self-test
expect 4 cat $light/bl_power
