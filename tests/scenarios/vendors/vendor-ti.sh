# SPDX-License-Identifier: GPL-2.0-only
# The life of a panel behind the tidss of TI's Linux 6.1, on a tree that LINUX names.
#: boards ti-k3-am625-sk
#: needs LINUX DRM_TIDSS
#: only 6.1
#: with cycle suspend reboot modes
#: hook sorted-modes
#: no-console That driver warns when a console that is already blank is blanked again.
# It starts the signal with the CRTC, before any panel is prepared, and ends it after.
#: broken vcc-to-signal signal-off-to-vcc-off
#: held signal-to-light dark-to-signal-off all-off
#: allow vp0: Clock rate 1039500000 differs
if [ $with = modes ]; then check_modes; lit; else live $with; fi
