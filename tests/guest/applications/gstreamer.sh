#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# GStreamer's kmssink shows a test picture. Its size chooses the mode.
#: packages gstreamer1.0-tools gstreamer1.0-plugins-base gstreamer1.0-plugins-bad
exec gst-launch-1.0 videotestsrc is-live=true ! \
	"video/x-raw,width=$WIDTH,height=$HEIGHT,framerate=2/1" ! \
	kmssink driver-name=imx-lcdif force-modesetting=true "$@"
