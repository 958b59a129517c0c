#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Sway shows a terminal with the time.
#: packages sway swaybg seatd foot wev fonts-dejavu-core
export WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1
/applications/client /applications/foot-clock &
exec /applications/as-user sway "$@"
