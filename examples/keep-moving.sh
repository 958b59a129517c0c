#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs an animated Wayland client for 12 seconds every five minutes, to prevent burn-in.
# See docs/fleet.md.

[ $# != 0 ] || {
	echo "usage: keep-moving.sh COMMAND..., such as: mpv --fs --loop clip.mp4" >&2
	exit 2
}

while sleep "${STILL_S:-285}"; do
	"$@" &
	sleep 12
	kill $! 2>/dev/null || echo "keep-moving.sh: $1 ended before its 12 seconds" >&2
	wait
done
