# SPDX-License-Identifier: GPL-2.0-only
# The life of a panel behind Rockchip's own LVDS driver, on a tree that LINUX names.
#: boards rockchip-rk3568
#: needs CPU_RK3568
#: with cycle suspend reboot modes
#: hook sorted-modes
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off all-off
if [ $with = modes ]; then check_modes; lit; else live $with; fi
