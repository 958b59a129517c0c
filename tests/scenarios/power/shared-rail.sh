# SPDX-License-Identifier: GPL-2.0-only
# On a rail that another device also uses, the off time counts from when the rail really went off.
#: boards s370+ldb+shared
#: held vcc-off-time
neighbour=/sys/class/backlight/neighbour
put 4 $neighbour/bl_power
on; lit
put 0 $neighbour/bl_power
off; all_off; expect 1 pin vcc
on; lit; off; sleep 2
put 4 $neighbour/bl_power; expect 0 pin vcc
on; lit
