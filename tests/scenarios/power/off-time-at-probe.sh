# SPDX-License-Identifier: GPL-2.0-only
# VCC goes off just before the panel's probe, long after boot.
#: boards s370+ldb+shared
#: manual
#: held vcc-off-time
sleep 1.2; coldplug 'pwm-backlight'
neighbour=/sys/class/backlight/neighbour
put 0 $neighbour/bl_power; sleep 3; expect 1 pin vcc
put 4 $neighbour/bl_power; expect 0 pin vcc
coldplug; lit
