# SPDX-License-Identifier: GPL-2.0-only
# Our panel driver behind the RK628's DRM driver. Needs LINUX= with Rockchip's 5.10.
#: boards rockchip-rk628
#: needs DRM_ROCKCHIP_RK628
#: with cycle suspend reboot modes slow
#: manual
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
#: held no-signal vbl-to-pwm pwm-to-blon blon-to-pwm-off blon-to-vbl-off all-off
# The driver warns because no U-Boot has assigned the planes, and because the emulated registers do
# not clear an interrupt.
#: allow all windows should be assigned|use default plane mask|failed to init overlay plane
#: allow failed to parse loader memory|VOP vblank IRQ stuck|^\]$
#: allow failed to find panel or bridge: -517|DMA mask not set
# The RK628's child devices appear only after its own driver has probed.
coldplug; coldplug; load_drivers
on; lit; off; all_off
case $with in
cycle)
	on; lit; kms dpms 0; all_off; kms dpms 1; lit
	;;
suspend | reboot)
	live $with
	;;
modes)
	# A legal input of the scaler; then two illegal ones: 1080p50, and too few blank lines
	echo 148500 1920 2008 2052 2200 1080 1084 1089 1125 5 | expect accepted kms test
	echo 148500 1920 2448 2492 2640 1080 1084 1089 1125 5 | expect refused kms test
	echo 148500 1920 2008 2052 2200 1080 1084 1089 1100 5 | expect refused kms test
	on; lit
	;;
slow)
	put 1200 /sys/module/standin_rk628/parameters/startup_ms
	on; lit
	;;
esac
