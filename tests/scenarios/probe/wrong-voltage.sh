# SPDX-License-Identifier: GPL-2.0-only
# A supply above its pin's absolute maximum fails the probe before anything is switched. The error
# names the property.
#: boards s370+ldb+wrong-voltages
#: kernels 5.10 7.3
#: manual
#: unchecked
#: allow absolute maximum|probe with driver|probe of
modprobe -a panel-innolux-pid innolux-pid-backlight
while read -r node message; do
	logged " $node: .*$message"
	[ ! -e "/sys/devices/platform/$node/driver" ]
done <<EOT
swapped power-supply: gives 24000 mV, and the absolute maximum of VCC is 13500 mV
switched power-supply: gives 24000 mV
high-vbl backlight-supply: gives 28000 mV, and the absolute maximum of VBL is 26400 mV
strip-light power-supply: gives 24000 mV, and the absolute maximum of VCC
bar-light power-supply: gives 28000 mV, and the absolute maximum of VBL
high-supply vin-supply: gives 24000 mV
EOT
expect 0 count_logged "regulator_enable_complete:|gpio_value: [0-9]+ set 1"
