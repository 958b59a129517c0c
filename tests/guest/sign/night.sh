# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2317
# The sign boots during its rest. It now has a boot logo, a backlight in a node of its own, no frame
# buffer device, and a root file system that takes 35 s to come.

# shellcheck source=tests/guest/sign/common.sh
. /sign/common.sh
light=/sys/class/backlight/backlight

logo_has_lasted() {
	expect 0 count_logged '(vcc|vbl|tx): disabling'
	[ "$(</sys/devices/platform/backlight/lit_seconds)" -ge 30 ]
}

rest_goes_on() {
	[ ! -e /sys/class/graphics/fb0 ]
	within 40 disabled vcc
	expect 0 pin blon
	expect 0 systemctl show -P ExecMainPID $application
	within 40 1 metric resting
}

morning() {
	set_clock 05:00
	shows_application
	expect 20 cat $light/actual_brightness
	set_clock 06:00
	within 15 80 cat $light/actual_brightness
	expect video stat -c %G $light/brightness
}

# The panel reports this fault too. To test the backlight's own udev rule, trigger it alone.
backlight_fault() {
	: >$faults
	drive err 1
	scraped backlight-fault backlight
	: >$faults
	udevadm trigger --action=add /sys/devices/platform/backlight
	within 20 1 reports backlight-fault
	drive err 0
	shows_application
}

self_test() {
	manual "The self-test" | grep -c ": passed" | grep -x 2
	shows_application
}

record() {
	systemctl stop $application
	records
}

check "the logo has outlasted a slow boot" logo_has_lasted
check "the rest goes on after a reboot" rest_goes_on
check "the sign wakes at the night's brightness, and then gets the day's" morning
check "a fault of the stand-alone backlight is reported" backlight_fault
check "the self-test passes without a frame buffer" self_test
check "record.sh works without a frame buffer" record
check "no unit has failed" no_unit_has_failed
reboot_sign
