# SPDX-License-Identifier: GPL-2.0-only
# Another driver's backlight is turned on in sysfs while the panel is off. When the console
# unblanks, the backlight must still wait for the picture.
#: boards v500+lvds4
#: held signal-to-light
put 0 /sys/class/backlight/backlight/bl_power
console 1; lit
