# SPDX-License-Identifier: GPL-2.0-only
# After a stand-alone converter's probe has failed for good, the converter goes off in order, and
# the module unloads. No driver ends the boot loader's signal.
#: boards s370+ldb+standalone+splash+wrong-period
#: manual
#: broken all-off
#: held blon-to-pwm-off pwm-off-first
#: allow pwms: a period|probe with driver
modprobe innolux-pid-backlight
was_lowered blon; expect 0 pin vbl
rmmod innolux_pid_backlight
