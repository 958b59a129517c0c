# SPDX-License-Identifier: GPL-2.0-only
# The life of a panel behind Rockchip's own LVDS driver, on a tree that LINUX names.
#: boards rockchip-rk3568
#: needs CPU_RK3568
#: with cycle suspend reboot modes
#: hook sorted-modes
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off all-off
# No U-Boot has assigned the planes, and RAM does not clear an interrupt.
#: allow all windows should be assigned|use default plane mask|failed to init overlay plane
#: allow failed to parse loader memory|VOP vblank IRQ stuck
# The end of the first of those in 6.1.99
#: allow ^\]$
if [ $with = modes ]; then check_modes; lit; else live $with; fi
