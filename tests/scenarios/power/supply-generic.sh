# SPDX-License-Identifier: GPL-2.0-only
# The supply keeps the rules of VCC for a driver that has no delays at all.
#: boards s370+lvds2+standalone+hasty+supply s370+lvds2+standalone+hasty+supply+switch-rests
#: with cycle suspend reboot unbind
#: held vcc-to-signal signal-off-to-vcc-off vcc-off-time no-signal all-off
#: allow Skipping (disable|unprepare) of already
# panel-lvds has no delays between the signal and the backlight.
#: excused signal-to-light dark-to-signal-off
for pause in 0 0.05 0.2 1.5; do
	on; lit; forget; off; sleep $pause
	on; lit
	case $pause in
	0 | 0.05) expect 0 count_logged "regulator_disable_complete: name=vcc" ;;
	*) logged "regulator_disable_complete: name=vcc" ;;
	esac
	off
done
on; lit
case $with in
suspend) sleep_and_wake; lit ;;
reboot) finish reboot off ;;
unbind) off; close_card; console 0; unbind encoder; unbind panel; rmmod innolux-pid-backlight panel-innolux-pid; expect 0 pin vcc ;;
esac
[ $with = unbind ] || off
