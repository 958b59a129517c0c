# SPDX-License-Identifier: GPL-2.0-only
# A suspend ends the boot splash of a stand-alone converter, even if its brightness is written
# before or after. So does unloading its module. panel-simple is not loaded until the end, so VCC
# stays on through the suspend. Once loaded, panel-simple keeps VCC for a second after the signal.
#: boards s370+ldb+standalone+simple+splash
#: only 6.12
#: with suspend written-before written-after unload
#: manual
#: broken no-signal all-off
#: held blon-to-pwm-off pwm-off-first
modprobe innolux-pid-backlight
sleep 1; expect 1 pin blon

if [ $with = unload ]; then
	rmmod innolux-pid-backlight
	expect 0 pin vbl
	find_line blon; put pull-down "$expander/sim_gpio$line/pull"
	modprobe innolux-pid-backlight
fi
[ $with != written-before ] || brightness 60
sleep_and_wake
[ $with != written-after ] || brightness 60
stays_dark
expect 0 pin vbl

load_drivers; on; lit; off; soon 0 pin vcc
