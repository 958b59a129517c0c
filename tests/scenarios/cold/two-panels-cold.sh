# SPDX-License-Identifier: GPL-2.0-only
# One panel that is too cold does not keep the other dark when a compositor unblanks both.
#: boards s370+two-panels+ambient
#: only 6.12
#: manual
#: allow panel: too cold
modprobe -a lm75 panel-innolux-pid; soon 1 has_card; open_card
on; OUTPUT=1 on; lit; kms all 0
ambient -25000; sleep 3
NONBLOCK=1 EVENT=1 kms all 1
soon lit first_line /sys/devices/platform/second/status; dark_from_cold
ambient 0; lit
