# SPDX-License-Identifier: GPL-2.0-only
# With innolux,off-since-boot, the first probe counts the off time from the kernel's start. A later
# probe counts it from that probe.
#: boards s370+ldb+off-since-boot s370+ldb+off-since-boot+fuse
#: manual
#: allow off-since-boot: ignored; this is not the first
#: held vcc-off-time
has_driver() {
	[ -e $panel/driver ] && echo 1
}

sleep 1.2; coldplug &
soon 1 has_driver; sleep 1
expect 1 pin vcc; wait; lit

unbind panel; expect 0 pin vcc
rmmod panel-innolux-pid
(modprobe panel-innolux-pid; rebind) &
soon 1 has_driver; sleep 1
expect 0 pin vcc; wait; lit
logged "off-since-boot: ignored; this is not the first probe"
