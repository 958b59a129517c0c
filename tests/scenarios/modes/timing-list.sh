# SPDX-License-Identifier: GPL-2.0-only
# A node that the driver does not read is named in the log, and the panel runs its own mode.
#: boards s370+lvds2+timing-list
#: allow display-timings: ignored
logged "panel: display-timings: ignored"
on; lit; expect 148500 link pixel-clock-khz
