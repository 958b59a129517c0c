# SPDX-License-Identifier: GPL-2.0-only
# When one commit turns two panels on or off, neither waits for the other with VCC and no signal.
#: boards s370+two-panels
#: only 6.12
#: manual
#: held vcc-off-time
# Print the number of gaps in the signal, and how many exceed 185 ms: the 210 ms allowed, less the
# 25 ms of the panel's own delay.
silences() { dmesg | awk '/had no signal/ { all++; long += $(NF - 1) > 185 } END { print all, long }'; }
modprobe panel-innolux-pid; soon 1 has_card; open_card
on; OUTPUT=1 on; lit; sleep 1
forget; kms all 0; expect "2 0" silences

# The second panel still has most of its off time to wait, and the first has none.
sleep 2; OUTPUT=1 kms dpms 1; OUTPUT=1 kms dpms 0
forget; kms all 1; expect "2 0" silences; lit

# Switching one panel does not affect the other.
forget; OUTPUT=1 off; OUTPUT=1 on; sleep 1
expect 0 count_logged "gpio_value: $((gpio_base + 2)) set 0"
forget; close_card; unbind display; expect "2 0" silences
