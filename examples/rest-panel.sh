#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Turns the panel off for a time, and on again after it or when ended; see docs/fleet.md.

[ $# = 2 ] || {
	echo "usage: rest-panel.sh UNIT TIME, such as: weston.service 270m" >&2
	exit 2
}
unit=$1

# The console takes the display over when its client has gone. Without one, it goes off by itself.
blank() {
	[ ! -e /sys/class/graphics/fb0/blank ] || echo "$1" >/sys/class/graphics/fb0/blank
}

systemctl stop "$unit" || exit
trap 'blank 0; systemctl --no-block start "$unit"' EXIT
blank 4
sleep "$2" &
trap 'kill $! 2>/dev/null' INT TERM
wait
