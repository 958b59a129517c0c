# SPDX-License-Identifier: GPL-2.0-only
# The life cycle of a panel behind Rockchip's own LVDS driver. Needs LINUX= with Rockchip's kernel.
#: boards rockchip-rk3568
#: needs CPU_RK3568
#: with cycle suspend reboot modes
#: hook sorted-modes
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off all-off
# The driver warns because no U-Boot has assigned the planes, and because the emulated registers do
# not clear an interrupt.
#: allow all windows should be assigned|use default plane mask|failed to init overlay plane
#: allow failed to parse loader memory|VOP vblank IRQ stuck
# In 6.1.99, the warning about the windows ends on a line of its own.
#: allow ^\]$
if [ $with = modes ]; then check_modes; lit; else live $with; fi
