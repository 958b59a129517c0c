# SPDX-License-Identifier: GPL-2.0-only
# HTPDN and LOCKN read as asserted while the transmitter's supply, which feeds their pull-ups, is
# off. The bridge must not mistake that for a link.
#: boards s750+vbyone+receiver s750+vbyone+receiver+supply-only
#: held no-signal vcc-off-time
#: allow no link: HTPDN stays high|lock lost
plugged=/sys/module/standin_receiver/parameters/plugged
put 0 $plugged; sleep 0.1
forget; on; sleep 10
[ "$(count_logged "regulator_enable_complete: name=tx")" -le 3 ] || fail "its supply is cycled"
expect 0 link losses; expect 0 count_logged "gpio_value: $((gpio_base + 2)) set 1"
put 1 $plugged; lit
put 0 $plugged; soon 0 pin vcc
put 1 $plugged; lit
off; all_off; expect 0 pin tx_power
