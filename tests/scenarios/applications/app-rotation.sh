# SPDX-License-Identifier: GPL-2.0-only
# Each application handles `rotation` and a touch screen as docs/applications.md says.
#: boards s370+ldb+on-its-side
#: with qt mpv gstreamer cage weston
#: application $with
# The tap is on pixel 192 of line 135. In portrait that is 405 from the left and 192 from the top.
touched() { lit; sleep 1; tap 100 250; soon "$1" last_touch; }
# wev spins once its compositor has gone.
restart() { stop_application; pidof wev | xargs -r kill; sleep 1; start_application "$@"; }
touch_screen

case $with in
qt)
	CLIENT=/applications/events.qml start_application qt; keeps_flipping 2
	touched "192 135"; expect 1920x540 window_size
	;;
mpv)
	# If mpv had rotated the picture, there would be black bars.
	start_application mpv; keeps_flipping 3; lit; grab whole
	WIDTH=540 HEIGHT=1920 restart mpv --video-rotate=270
	keeps_flipping 4; lit; grab whole-portrait
	;;
gstreamer)
	start_application gstreamer; keeps_flipping 3; lit; grab whole
	;;
cage)
	# If the touch screen exists when cage starts, cage announces it only after the first touch.
	export CLIENT=wev
	start_application cage; soon 1920x540 window_size; touch_screen; touched "192 135"
	restart cage -r; soon 540x1920 window_size; touch_screen; touched "54 480"
	touch_screen 'ENV{WL_OUTPUT}="LVDS-1"'; touched "405 192"
	;;
weston)
	CLIENT=wev start_application weston --shell=kiosk-shell.so
	soon 540x1920 window_size; touched "405 192"
	;;
esac
