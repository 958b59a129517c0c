# SPDX-License-Identifier: GPL-2.0-only
# A panel that the boot loader left lit stays so, through probe and the regulator clean-up.
#: boards s370+ldb+splash s350+vbyone+splash v500+lvds4+splash
#: kernels 5.10
#: quick s370+ldb+splash
#: no-console It would replace the splash at once; one with a deferred take-over does not.
#: held dark-to-signal-off signal-to-light
dmesg | sed '1,/vboard: begin/d' | grep -E "gpio_value: .* set|pwm_apply" >/tmp/edges || true
[ "${board%%+*}" = v500 ] || expect "" cat /tmp/edges
case $board in s370*) expect 48 cat $light/brightness ;; esac
sleep 35
expect 1 pin vcc; expect 1 pin blon
case $board in *ldb*) ;; *) expect 1 pin tx_power ;; esac
on; lit; expect 0 count_logged "regulator_disable_complete: name=vcc"
off; all_off
