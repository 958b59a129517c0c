# SPDX-License-Identifier: GPL-2.0-only
# The life of a panel behind the tidss of TI's Linux 6.1, on a tree that LINUX names.
#: boards ti-k3-am625-sk
#: needs DRM_TIDSS
#: only 6.1
#: with cycle suspend reboot modes
#: hook sorted-modes
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off all-off
if [ $with = modes ]; then check_modes; lit; else live $with; fi
