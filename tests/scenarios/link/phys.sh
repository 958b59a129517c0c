# SPDX-License-Identifier: GPL-2.0-only
# Each PHY is told its link's clock and pairs, and is on only while the signal is.
#: boards s370+lvds2+phys
#: held mapping
on; lit
logged "phy0: 74250000 Hz, 4 pairs of 7 bits, follower 0"
logged "phy1: 74250000 Hz, 4 pairs of 7 bits, follower 1"
expect "1 1" cat /sys/devices/platform/phy1/counts
off
expect "0 0" cat /sys/devices/platform/phy1/counts
