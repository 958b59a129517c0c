#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# mpv plays a test picture of the display's size.
#: packages mpv
exec mpv --vo=drm --quiet "$@" "av://lavfi:testsrc=size=${WIDTH}x$HEIGHT:rate=2"
