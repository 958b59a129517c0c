# SPDX-License-Identifier: GPL-2.0-only
# Another driver's backlight, turned on in sysfs while dark, does not light with the console's unblank.
#: boards v500+lvds4
#: held signal-to-light
put 0 /sys/class/backlight/backlight/bl_power
console 1; lit
