# SPDX-License-Identifier: GPL-2.0-only
# With the same delays in the panel's node and in our supply's node, no delay is applied twice.
#: boards s370+ldb+supply+long-delays+supply-long-delays
#: held no-signal
when() { dmesg | awk -F '[][ .]+' "/$1/ { print \$2 * 1000 + int(\$3 / 1000); exit }"; }
soon 0 pin vcc; sleep 3; forget
on; lit; off; soon 0 pin vcc
# Applied twice, VCC to signal would take 2 * 300 ms. BLON low to VCC off would take 1000 ms, plus 2
# * 200 ms, plus the 90 ms by which the supply defers a turn-off.
[ $(($(when "kms: on returned") - $(when "enable_complete: name=vcc"))) -lt 600 ]
[ $(($(when "disable_complete: name=vcc") - $(when "gpio_value: $((gpio_base + 2)) set 0"))) -lt 1490 ]
