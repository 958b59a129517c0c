# SPDX-License-Identifier: GPL-2.0-only
# One panel's commit stalls while another commit turns the other panel on. The first panel must not
# be left with VCC and no signal for as long as the stall lasts.
#: boards s370+two-panels+long-delays
#: only 6.12
#: manual
#: held vcc-off-time
modprobe panel-innolux-pid; soon 1 has_card; open_card
on; OUTPUT=1 on; lit; kms all 0; sleep 3
put 5000 /sys/module/standin_card/parameters/stall_ms
NONBLOCK=1 kms dpms 1; OUTPUT=1 kms dpms 1
sleep 1; expect 0 pin vcc
sleep 4; lit
put 0 /sys/module/standin_card/parameters/stall_ms
