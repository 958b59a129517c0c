# SPDX-License-Identifier: GPL-2.0-only
# Debian's Weston, with examples/weston.ini, has its whole desktop in the active area.
#: boards s370+lvds2
#: needs UNIX
#: hook weston
keep_moving() (
	WAYLAND_DISPLAY=$(basename /tmp/wayland-?) STILL_S=2 /keep-moving.sh weston-simple-damage &
	sleep 5; grab early; sleep 8; grab late
	sleep 1.5; expect "" pidof weston-simple-damage
	kill $!
)
export XDG_RUNTIME_DIR=/tmp
for name in landscape portrait; do
	sleep 1
	weston --backend=drm-backend.so --tty=2 --use-pixman --continue-without-input \
		--log=/out/$name.log &
	sleep 10; lit; sleep 5
	grab $name
	[ $name != portrait ] || keep_moving
	kill $!; wait $!
	console 0; all_off
	sed -i 's/^#transform/transform/' /etc/xdg/weston/weston.ini
done
