#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The kiosk compositor cage shows a terminal with the time.
#: packages cage xwayland seatd foot wev fonts-dejavu-core
export WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1
exec /applications/as-user cage "$@" -- /applications/client /applications/foot-clock
