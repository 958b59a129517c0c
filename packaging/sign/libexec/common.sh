# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the sign's services share. Their settings come from /etc/innolux-pid/schedule.

# The services poll the clock this often, in seconds. Unlike a systemd timer, polling also gives the
# right result after a boot, and after the clock has been set.
interval=10

die() {
	echo "${0##*/}: $*" >&2
	exit 2
}

# need_time NAME VALUE
need_time() {
	case $2 in
	[0-9]:[0-5][0-9] | [01][0-9]:[0-5][0-9] | 2[0-3]:[0-5][0-9]) ;;
	*) die "$1 is '$2' in /etc/innolux-pid/schedule; it must be a time from 00:00 to 23:59" ;;
	esac
}

# now_between FROM UNTIL: whether the time of day is in this span, which may include midnight.
# Times are compared as numbers, so 05:30 is 530.
now_between() {
	now=$(date +%H%M) from=${1%:*}${1#*:} until=${2%:*}${2#*:}
	if [ "$from" -le "$until" ]; then
		[ "$now" -ge "$from" ] && [ "$now" -lt "$until" ]
	else
		[ "$now" -ge "$from" ] || [ "$now" -lt "$until" ]
	fi
}

# Sleeps in the background, because the shell runs a trap during "wait", but not during a command in
# the foreground.
pause() {
	sleep $interval &
	wait $!
}

# is_our_backlight FOLDER: whether this entry of /sys/class/backlight belongs to one of our drivers
is_our_backlight() {
	grep -Eqsx 'DRIVER=(panel-innolux-pid|innolux-pid-backlight)' "$1/device/uevent"
}
