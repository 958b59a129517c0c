# SPDX-License-Identifier: GPL-2.0-only
# The driver logs that it ignores display-timings, and uses the model's own mode.
#: boards s370+lvds2+timing-list
#: allow display-timings: ignored
logged "panel: display-timings: ignored"
on; lit; expect 148500 link pixel-clock-khz
