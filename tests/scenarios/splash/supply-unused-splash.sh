# SPDX-License-Identifier: GPL-2.0-only
# The core's clean-up of unused regulators cuts no splash that the supply has taken over for another driver.
#: boards s370+ldb+standalone+hasty+splash+supply
#: manual
#: held signal-off-to-vcc-off
#: allow Skipping (disable|unprepare) of already|supply: disabling
#: excused signal-to-light dark-to-signal-off
modprobe panel-innolux-pid; refused rmmod panel-innolux-pid
modprobe innolux-pid-backlight; sleep 40
expect 1 pin vcc; expect 1 pin blon
load_drivers; on; lit; off; soon 0 pin vcc
