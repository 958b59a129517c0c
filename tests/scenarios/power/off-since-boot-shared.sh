# SPDX-License-Identifier: GPL-2.0-only
# innolux,off-since-boot is ignored on a shared VCC, which another consumer may have switched.
#: boards s370+ldb+off-since-boot+shared
#: manual
#: held vcc-off-time
#: allow off-since-boot: ignored
modprobe pwm_bl; sleep 2
put 0 /sys/class/backlight/neighbour/bl_power; sleep 0.1; put 4 /sys/class/backlight/neighbour/bl_power
coldplug; lit
logged "off-since-boot: ignored; another device uses the supply"
