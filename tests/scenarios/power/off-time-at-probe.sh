# SPDX-License-Identifier: GPL-2.0-only
# The off time holds if another consumer turns VCC off just before the panel's probe.
#: boards s370+ldb+shared
#: manual
#: held vcc-off-time
sleep 1.2; coldplug 'pwm-backlight'
neighbour=/sys/class/backlight/neighbour
put 0 $neighbour/bl_power; sleep 3; expect 1 pin vcc
put 4 $neighbour/bl_power; expect 0 pin vcc
coldplug; lit
