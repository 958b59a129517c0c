# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# More steps, for a board that has Debian's packages. docs/virtual-board.md lists them.

export PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root LANG=C.UTF-8 XDG_RUNTIME_DIR=/run/user/0

# Do what Debian's init would. udev starts before the display drivers, so it gets their uevents.
start_services() {
	mkdir -p /dev/pts /dev/shm $XDG_RUNTIME_DIR
	chmod 700 $XDG_RUNTIME_DIR
	chmod 1777 /tmp /dev/shm
	mount -t devpts none /dev/pts
	ln -s /proc/self/fd /dev/fd
	SYSTEMD_LOG_TARGET=console /lib/systemd/systemd-udevd --daemon >/out/udev.log 2>&1
	[ ! -e /usr/sbin/seatd ] || seatd -g video >/out/seatd.log 2>&1 &
}

# start_application NAME [ARGUMENT...]: run /applications/NAME.sh, and record its DRM ioctls. $WIDTH
# and $HEIGHT default to the size of the preferred mode.
start_application() {
	local name="$1" size

	shift
	udevadm settle
	: >/out/ioctls
	size=$(head -n 1 /sys/class/drm/card0-*/modes)
	WIDTH=${WIDTH:-${size%x*}} HEIGHT=${HEIGHT:-${size#*x}} \
		strace -D -f -qq -e trace=ioctl -e status=successful,failed -e signal=none \
		-o /out/ioctls "/applications/$name.sh" "$@" </dev/null >>"/out/$name.log" 2>&1 3>&- 5>&- &
	application=$! application_log=/out/$name.log
}

stop_application() {
	running
	kill "$application"
	wait "$application" || true
}

running() {
	grep -qs '^State:.[^Z]' "/proc/$application/status" ||
		fail "the application has ended: $(tail -n 3 "$application_log")"
}

# The application's calls that show a frame, with their results
flip_calls() {
	grep -sE 'DRM_IOCTL_MODE_(ATOMIC|PAGE_FLIP|SETCRTC|SETPLANE)' /out/ioctls || true
}

flips() {
	flip_calls | grep -c '= 0$' || true
}

failed_flips() {
	flip_calls | grep -vc '= 0$' || true
}

# keeps_flipping [COUNT]: the application shows five more frames, or that many, within a minute.
keeps_flipping() {
	local wanted tries=120

	wanted=$(($(flips) + ${1:-5}))
	while running; [ "$(flips)" -lt $wanted ]; do
		[ $((tries -= 1)) -gt 0 ] || fail "the application has stopped at $(flips) flips"
		sleep 0.5
	done
}

# The panel is lit, and scans out three different pictures. Two could be a pair of old buffers.
shows_new_frames() {
	local tries=30

	lit
	: >/tmp/sums
	until [ "$(sort -u /tmp/sums | wc -l)" = 3 ]; do
		[ $((tries -= 1)) -gt 0 ] || fail "no new frames reach the glass"
		sleep 0.7
		running; expect 1 pin blon
		grab latest
		md5sum /out/latest.frame >>/tmp/sums
	done
	rm /out/latest.*
}

# touch_screen [UDEV ASSIGNMENT]: replace the touch screen with a new one, with that udev rule.
touch_screen() {
	mkdir -p /etc/udev/rules.d
	{ [ $# = 0 ] || echo "ENV{ID_INPUT_TOUCHSCREEN}==\"1\", $1"; } >/etc/udev/rules.d/99-touch.rules
	udevadm control --reload
	exec 5>&-
	[ -e /tmp/taps ] || mkfifo /tmp/taps
	soon "" ls /dev/input/event0
	touch-screen </tmp/taps 3>&- &
	exec 5>/tmp/taps
	soon /dev/input/event0 ls /dev/input/event0
	udevadm settle
	sleep 1
}

# tap ACROSS DOWN: in thousandths of the touch screen
tap() {
	echo "$1 $2" >&5
	sleep 1
}

# With CLIENT=wev or events.qml, these print the client's window size and its last touch.
window_size() {
	sed -nE 's/.*(width|window): ([0-9]+)(; height:)? ([0-9]+).*/\2x\4/p' "$application_log" |
		tail -n 1
}

last_touch() {
	sed -nE 's/.*down:.* y: ([0-9]+)[.0-9]*, ([0-9]+).*/\1 \2/p' "$application_log" | tail -n 1
}
