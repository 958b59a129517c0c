# SPDX-License-Identifier: GPL-2.0-only
# Unloading the module of a lit stand-alone converter turns it off in order, and it lights again
# once the module is back.
#: boards s370+ldb+standalone
#: held blon-to-pwm-off pwm-off-first blon-off-time vbl-to-pwm
on; lit; close_card
rmmod innolux-pid-backlight
expect 0 pin blon; expect 0 pin vbl

modprobe innolux-pid-backlight
rebind; soon 1 has_card; blank_console
on; lit
no_leaks
