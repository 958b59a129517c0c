# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2317
# The sign is set up as the manual says, has each fault in turn, and reboots while too hot.

# shellcheck source=tests/guest/sign/common.sh
. /sign/common.sh
knobs=/sys/module/standin_
display=6ff00000.display-controller

new_release_runs() {
	local version

	version=$(<VERSION)
	within 60 lit status
	manual "Checking a sign by hand" | tee /tmp/said
	grep -x "innolux-pid $version" /tmp/said
	innolux-pid --version | grep -F " $version"
	within 40 1 metric "info{version=\"$version\"}"
	scraped lit
	no_unit_has_failed
}

console_is_not_enough() {
	refused innolux-pid-health --expect-lit
	expect 0 metric 'application{device="panel"}'
	raises SignShowsNothing
}

application_starts() {
	manual "The application"
	shows_application
	manual "Checking a sign by hand" 2
	within 40 1 metric 'application{device="panel"}'
	scraped lit
	raises
	sleep 5
	log "sign: look"
}

# Set the brightness as the application's user, with that user's groups.
kiosk_dims() {
	local pid groups

	pid=$(systemctl show -P MainPID $application)
	groups=$(sed -n 's/^Groups:\s*//p' "/proc/$pid/status" | xargs | tr ' ' ,)
	expect innolux-pid stat -c %U "/proc/$pid"
	setpriv --reuid innolux-pid --regid innolux-pid --groups "$groups" sh -e "manual/Brightness 1"
	log "sign: ran manual/Brightness 1"
	soon 60 state level
	within 40 60 metric 'brightness{device="panel"}'
}

application_is_restarted() {
	systemctl kill --signal=KILL $application
	within 20 1 systemctl show -P NRestarts $application
	shows_application
}

turn_off() {
	systemctl stop $application
	console 0
	soon disabled vcc
}

# cause FAULT 1|0. Some faults show only when the panel is turned on.
cause() {
	case $1:$2 in commands-failed:1 | power-fault:1 | bad-mode:*) turn_off ;; esac
	case $1:$2 in
	too-cold:*) ambient $(($2 ? -10000 : 20000)) ;;
	too-hot:*) ambient $(($2 ? 55000 : 20000)) ;;
	sensor-fault:*) put "$2" ${knobs}thermometer/parameters/broken ;;
	backlight-fault:*) drive err "$2" ;;
	no-link:*) drive lockn "$2" ;;
	stuck:1) stick blon && brightness 0 ;;
	stuck:0) unstick && brightness 60 ;;
	commands-failed:*) put $(($2 * 100000)) ${knobs}panel_chip/parameters/naks ;;
	power-fault:*) put "$2" ${knobs}regulator/parameters/broken ;;
	bad-mode:*) put $(($2 ? 50 : 100)) ${knobs}adjuster/parameters/percent ;;
	esac
	# DRM keeps the adjusted mode, so the driver refuses an application's commit. Therefore the
	# console causes bad-mode, and rebinding the display driver ends it.
	[ "$1:$2" != bad-mode:0 ] || { unbind $display && rebind $display; }
	if [ "$1:$2" = bad-mode:1 ]; then console 1; else systemctl start $application; fi
}

fault() {
	# shellcheck disable=SC2064
	trap "cause $1 0" EXIT
	: >$faults
	cause "$1" 1
	within 60 "$1" status
	within 20 1 reports "$1"
	scraped "$1"
	raises PanelFault SignShowsNothing
	refused innolux-pid-health
	journalctl -b -p err -t sign-fault | grep "the fault $1"

	trap - EXIT
	cause "$1" 0
	shows_application
	scraped lit
}

# missing DEVICE STATUS: unbind the device's driver. Only the metrics report this fault.
missing() {
	systemctl stop $application
	unbind "$1"
	scraped "$2"
	raises PanelFault SignShowsNothing
	# The adjuster would keep a pointer to the bridge that has been removed.
	[ "$1" != panel ] || unbind adjuster
	rebind panel encoder adjuster $display
	within 20 lit status
	scraped lit
}

self_test() {
	manual "The self-test" | grep -x "panel: passed"
	shows_application
}

goes_down_hot() {
	brightness 63
	ambient 55000
	within 20 0 cat "$light/actual_brightness"
	no_unit_has_failed
}

check "the new release runs, and names its version" new_release_runs
check "a sign that shows only the console raises an alert" console_is_not_enough
check "the application shows its picture" application_starts
check "the application's user sets the brightness" kiosk_dims
check "the application is restarted" application_is_restarted
check "a script is set up for faults" manual "Acting on a fault"
for word in too-cold too-hot sensor-fault backlight-fault no-link stuck commands-failed \
	power-fault bad-mode; do
	check "$word is reported and scraped, and ends" fault $word
done
check "no-display is scraped, and ends" missing $display no-display
check "no-driver is scraped, and ends" missing panel no-driver
check "the self-test passes" self_test
check "the sign goes down hot" goes_down_hot
reboot_sign
