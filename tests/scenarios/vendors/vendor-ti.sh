# SPDX-License-Identifier: GPL-2.0-only
# The life cycle of a panel behind tidss. Needs LINUX= with TI's Linux 6.1.
#: boards ti-k3-am625-sk
#: needs LINUX DRM_TIDSS
#: only 6.1
#: with cycle suspend reboot modes
#: hook sorted-modes
#: no-console That driver warns when a console that is already blank is blanked again.
# tidss starts the signal before the panel is prepared, and ends it after the panel is unprepared.
#: broken vcc-to-signal signal-off-to-vcc-off
#: held signal-to-light dark-to-signal-off all-off
#: allow vp0: Clock rate 1039500000 differs
if [ $with = modes ]; then check_modes; lit; else live $with; fi
