# SPDX-License-Identifier: GPL-2.0-only
# The export for Rockchip's simple-panel. Needs LINUX= with Rockchip's kernel.
#: boards rk3568-routed+s370-to-simple-panel
#: needs CPU_RK3568
#: with cycle suspend reboot
#: allow Specify missing connector_type
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
#: held no-signal vbl-to-pwm pwm-to-blon blon-to-pwm-off blon-to-vbl-off all-off
# The driver warns because no U-Boot has assigned the planes, and because the emulated registers do
# not clear an interrupt.
#: allow all windows should be assigned|use default plane mask|failed to init overlay plane
#: allow failed to parse loader memory|VOP vblank IRQ stuck|^\]$
#: allow failed to find (backlight|panel.*): -517
for pause in 0 0.3 2; do
	on; lit; off; sleep $pause
done
on; lit
case $with in
suspend) sleep_and_wake; lit ;;
reboot) finish reboot ;;
esac
