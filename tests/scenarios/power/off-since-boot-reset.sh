# SPDX-License-Identifier: GPL-2.0-only
# After a watchdog reset an expander still has VCC on, until regulator-fixed probes. The off time counts from then.
#: boards s370+ldb+off-since-boot+remote-gpios
#: manual
#: unchecked
#: allow off-since-boot: ignored
when() { dmesg | awk -F '[][ .]+' "/gpio_value: $gpio_base set $1/ { print \$2 * 1000 + int(\$3 / 1000); exit }"; }
unbind regulator-vcc; put pull-up $expander/sim_gpio0/pull; expect 1 pin vcc
sleep 2; forget
rebind regulator-vcc; expect 0 pin vcc
coldplug; lit
logged "off-since-boot: ignored; the switch is not on a GPIO of the SoC"
rest=$(($(when 1) - $(when 0)))
[ $rest -ge 1200 ] || fail "VCC was off for $rest ms"
