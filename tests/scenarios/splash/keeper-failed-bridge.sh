# SPDX-License-Identifier: GPL-2.0-only
# After the bridge's probe has failed for good, the splash goes off in order, and the module unloads.
#: boards s370+lvds2+splash+wrong-width
#: manual
#: held dark-to-signal-off signal-off-to-vcc-off all-off
#: allow bus-width: must be|probe with driver
modprobe -a panel-innolux-pid multilink-encoder
expect 0 pin tx_power; expect 0 pin vcc; soon 0 pin vbl
rmmod multilink_encoder
