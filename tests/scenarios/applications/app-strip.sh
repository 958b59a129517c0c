# SPDX-License-Identifier: GPL-2.0-only
# Without pad-lines, the settings of docs/applications.md confine an application to the S350's strip.
#: boards s350+vbyone
#: with qt mpv sway
#: application $with
case $with in
qt)
	export QT_QPA_FB_FORCE_FULLSCREEN=0
	touch_screen 'ENV{LIBINPUT_CALIBRATION_MATRIX}="0.0823 0 0 0 1 0"'
	CLIENT=/applications/events.qml start_application qt --qwindowgeometry 158x2880+0+0
	keeps_flipping 2; tap 500 250; soon "78 720" last_touch; stop_application; sleep 1
	start_application qt --qwindowgeometry 158x2880+0+0
	;;
mpv)
	WIDTH=2880 HEIGHT=158 start_application mpv --video-rotate=90 --video-margin-ratio-right=0.918
	;;
sway)
	start_application sway --config /examples/sway-strip.conf
	keeps_flipping 4; shows_new_frames
	;;
esac
keeps_flipping 4; lit; expect 0 failed_flips
grab whole
