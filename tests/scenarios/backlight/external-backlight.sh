# SPDX-License-Identifier: GPL-2.0-only
# Another driver's backlight is on only while there is a picture, whatever is written to its sysfs.
#: boards v500+lvds4
#: held signal-to-light dark-to-signal-off
brightness 100; put 0 /sys/class/backlight/backlight/bl_power; stays_dark
on; lit
off; brightness 200; stays_dark
