# SPDX-License-Identifier: GPL-2.0-only
# Neither unbinding the panel nor unloading its module cuts VCC under a signal that no modeset has ended.
#: boards s370+ldb+splash s370+ldb+splash+supply
#: manual
#: held signal-off-to-vcc-off all-off
modprobe panel-innolux-pid; soon lit status
refused rmmod panel-innolux-pid
unbind panel; sleep 1; expect 1 pin vcc; was_lowered blon
rebind panel; load_drivers; on; lit; off; soon 0 pin vcc
