# SPDX-License-Identifier: GPL-2.0-only
# A supply, pin, PWM or PHY that keeps failing leaves the panel dark and safe, until it works again.
#: boards s370+lvds2+phys
#: allow (panel|encoder): cannot
# The number is how many calls to skip. For regulator_enable, 0 is VCC, 1 is the transmitter's
# supply, and 2 is VBL.
for fault in "0 regulator_enable" "1 regulator_enable" "2 regulator_enable" "0 phy_init" \
	"1 phy_set_mode_ext" "1 phy_power_on" "0 pwm_apply_might_sleep"; do
	# shellcheck disable=SC2086
	inject 1000 $fault
	on; logged "cannot"; stays_dark 3
	[ "$fault" != "0 regulator_enable" ] || expect 0 pin tx_power
	inject 0; off; all_off
	expect "0 0" cat /sys/devices/platform/phy0/counts
	on; lit; off; all_off
done

# SELLVDS will not go high. The start is tried again after a pause.
inject 3 0 gpiod_direction_output
on; expect 0 pin vcc; stays_dark 1; lit
