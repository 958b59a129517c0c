# SPDX-License-Identifier: GPL-2.0-only
# The first off time counts from the kernel's start. That of a later probe does not.
#: boards s370+ldb+off-since-boot
#: manual
#: held vcc-off-time
sleep 1.2; coldplug; soon 1 has_card; sleep 0.3
expect 1 pin vcc; lit

unbind panel; expect 0 pin vcc
rmmod panel-innolux-pid
modprobe panel-innolux-pid; rebind; soon 1 has_card; sleep 0.3
expect 0 pin vcc; lit
