# SPDX-License-Identifier: GPL-2.0-only
# With the same delays in the panel's node and our supply's, none is waited twice.
#: boards s370+ldb+supply+long-delays+supply-long-delays
#: held no-signal
when() { dmesg | awk -F '[][ .]+' "/$1/ { print \$2 * 1000 + int(\$3 / 1000); exit }"; }
soon 0 pin vcc; sleep 3; forget
on; lit; off; soon 0 pin vcc
# Twice the 300 ms would be 600, and twice the 200 with the supply's 90 would be 490.
[ $(($(when "kms: on returned") - $(when "enable_complete: name=vcc"))) -lt 600 ]
[ $(($(when "disable_complete: name=vcc") - $(when "gpio_value: $((gpio_base + 2)) set 0"))) -lt 1490 ]
