# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2119,SC2317
# The sign boots while it is too hot. Later it dims and rests, and is rebooted during the rest.

# shellcheck source=tests/guest/sign/common.sh
. /sign/common.sh

boots_hot() {
	within 60 too-hot status
	scraped too-hot
	expect 63 cat "$light/brightness"
	ambient 20000
	shows_application
	expect 63 cat "$light/actual_brightness"
}

# What udev does at boot: it starts, and replays "add" for each device.
fault_before_udev() {
	systemctl stop systemd-udevd{-control.socket,-kernel.socket,.service}
	: >$faults
	drive err 1
	soon backlight-fault status
	systemctl start systemd-udevd{-control.socket,-kernel.socket,.service}
	expect 0 reports backlight-fault
	systemctl restart systemd-udev-trigger
	within 30 1 reports backlight-fault
	drive err 0
	shows_application
}

dims() {
	manual "Dimming by the clock"
	within 15 80 state level
	brightness 45
	sleep 25
	expect 45 state level
	set_clock 22:00
	within 15 20 state level
}

schedule_beats_saved_brightness() {
	brightness 77
	systemctl restart systemd-backlight@backlight:panel
	within 15 20 state level
}

wrong_time_is_named() {
	cp /etc/innolux-pid/schedule /tmp
	sed -i 's/^REST_UNTIL=.*/REST_UNTIL=5am/' /etc/innolux-pid/schedule
	refused systemctl start innolux-pid-rest
	cp /tmp/schedule /etc/innolux-pid
	journalctl -b | grep "REST_UNTIL is '5am'"
	systemctl reset-failed innolux-pid-rest
	expect lit status
}

rests() {
	manual "The daily rest"
	set_clock 00:29 tomorrow
	sleep 15
	expect lit status
	set_clock 00:30
	within 20 inactive systemctl is-active $application
	within 40 1 metric resting
	scraped off
	expect disabled vcc
	raises
}

stopping_ends_the_rest() {
	systemctl stop innolux-pid-rest
	shows_application
	systemctl start innolux-pid-rest
	soon disabled vcc
}

check "after a hot shutdown, the brightness is what it was" boots_hot
check "a fault that began before udev is reported" fault_before_udev
check "the sign dims by the clock" dims
check "the schedule wins over a saved brightness" schedule_beats_saved_brightness
check "a wrong time in the schedule is named" wrong_time_is_named
check "the rest turns the panel off, and raises no alert" rests
check "stopping the service ends the rest" stopping_ends_the_rest
check "no unit has failed" no_unit_has_failed
reboot_sign
