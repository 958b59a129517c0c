#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Weston shows its desktop, and a terminal with the time.
#: packages weston wev fonts-dejavu-core
/applications/client weston-terminal --font-size=14 --shell=/applications/show-time &
exec weston --backend=drm-backend.so --tty=2 --use-pixman --continue-without-input \
	--idle-time=0 "$@"
