# SPDX-License-Identifier: GPL-2.0-only
# A second consumer that enables our supply during its off time must not make the panel's start fail.
#: boards s370+ldb+standalone+hasty+supply+shared+shared-supply
#: boards s370+ldb+standalone+hasty+supply+shared+shared-supply+switch-rests
#: kernels 5.10 7.3
#: held vcc-to-signal signal-off-to-vcc-off vcc-off-time
#: allow Skipping (disable|unprepare) of already
#: excused signal-to-light dark-to-signal-off
neighbour=/sys/class/backlight/neighbour
put 4 $neighbour/bl_power
on; lit; off; soon 0 pin vcc
on & sleep 0.3
put 0 $neighbour/bl_power
wait; lit
put 4 $neighbour/bl_power; sleep 1
expect 1 pin vcc
off
