# SPDX-License-Identifier: GPL-2.0-only
# Our panel driver behind the RK628's DRM driver, in Rockchip's 5.10, on a tree that LINUX names.
#: boards rockchip-rk628
#: needs DRM_ROCKCHIP_RK628
#: with cycle suspend reboot modes slow
#: manual
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
#: held no-signal vbl-to-pwm pwm-to-blon blon-to-pwm-off blon-to-vbl-off all-off
# No U-Boot has assigned the planes, and RAM does not clear an interrupt.
#: allow all windows should be assigned|use default plane mask|failed to init overlay plane
#: allow failed to parse loader memory|VOP vblank IRQ stuck|^\]$
#: allow failed to find panel or bridge: -517|DMA mask not set
# The chip's parts appear only once its own driver is there.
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
	# The scaler's input, and then 1080p50 and too few blank lines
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
