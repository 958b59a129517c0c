# SPDX-License-Identifier: GPL-2.0-only
# The export for the RK628's newer driver. Needs LINUX= with Rockchip's 6.1.
#: boards rk628-bus+s750-to-rk628+rk628-rgb-in
#: needs RK628_MISC
#: with 50 1200
#: manual
#: allow Specify missing connector_type
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
#: held no-signal vbl-to-pwm pwm-to-blon blon-to-pwm-off blon-to-vbl-off all-off
put $with /sys/module/standin_rk628/parameters/startup_ms
coldplug; soon 1 has_card
for _ in 1 2; do
	lit; forget; console 0; soon 0 pin vcc; soon 0 pin vbl
	console 1; lit
	logged "GVI-Link bandwidth: .* x 8 Mbps, Byte mode: 4"
	# The RK628 driver's retries must not cycle VCC.
	expect 1 count_logged "regulator_enable_complete: name=panel-vcc"
	if [ $with = 50 ]; then expect 0 count_logged "GVI Lock failed"; else logged "try again: 2"; fi
done
# The RK628 driver does not turn the panel off at power-off, so blank the console first.
console 0
