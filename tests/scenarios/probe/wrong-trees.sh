# SPDX-License-Identifier: GPL-2.0-only
# A wrong device tree fails the probe with one line that names the property, and powers nothing.
#: boards s370+ldb+coarse+wrong
#: quick s370+ldb+coarse+wrong
#: manual
#: unchecked
#: allow ^(panel-innolux-pid|multilink-encoder) [a-z0-9-]+: (error -|probe with driver|pwms:)
#: allow ^(panel-innolux-pid|multilink-encoder): probe of [a-z0-9-]+ failed
powered="regulator_enable_complete:|gpio_value: [0-9]+ set 1|duty_cycle=[1-9].* enabled=1"
# On some kernels gpio-backlight turns its GPIO on at probe, which must not count against us.
modprobe gpio_backlight
before=$(count_logged "$powered")
modprobe -a panel-innolux-pid multilink-encoder
dmesg | grep -v "probe with driver" >/tmp/log
while read -r node message; do
	expect 1 grep -Ec "(pid|encoder) $node: " /tmp/log
	expect 1 grep -Ec "(pid|encoder) $node: (error -[A-Z0-9]+: )?$message" /tmp/log
	[ ! -e "/sys/devices/platform/$node/driver" ]
done <<EOF
no-supply power-supply: missing
mapping-too-deep data-mapping: "vesa-30" given; the S370AJ1-LE1 takes vesa-24, jeida-24$
mapping-too-dim data-mapping: .* takes vesa-30, jeida-30, jeida-24$
mapping-on-vbyone data-mapping: not allowed
pwm-too-fast pwms: .* takes 5882353 to 6666667 .150 to 170 Hz
pwm-too-slow pwms: .* takes 2500000 to 6666667 .150 to 400 Hz
pwm-rounded-away pwms: the controller turns 5882353 ns into 5859456
pwm-without-blon pwms: allowed only with backlight-enable-gpios
two-backlights backlight: give this or backlight-enable-gpios, not both
blon-on-open-cell backlight-enable-gpios: not allowed
vbl-on-shared-rail backlight-supply: not allowed
stereo-on-bar stereo-gpios: not allowed
bus-on-bar innolux,i2c-bus: not allowed; the S370AJ1-LE1 has no SCL pin
bus-on-strip innolux,i2c-bus: not allowed
bus-on-largest innolux,i2c-bus: not allowed
bus-without-file firmware-name: give it together with innolux,i2c-bus
file-without-bus firmware-name: give it together with innolux,i2c-bus
zone-as-flag innolux,ambient-zone: must name a thermal zone
four-delays innolux,delays-ms: must have 5 cells
delays-in-us innolux,delays-ms: 25000 given; each must be 1 to 10000
no-off-time innolux,delays-ms: 0 given
tilted rotation: must be 0, 90, 180 or 270
no-port ports: 0 given; the S370AJ1-LE1 takes one, or port@0 to port@1
three-ports ports: 3 given; the V500DK1-P01 takes one, or port@0 to port@3
two-ports-on-vbyone ports: 2 given; the S750DK1-K02 takes one$
unmarked-ports ports: one needs dual-lvds-odd-pixels
timing-at-55-hz panel-timing: frame rate is 55 Hz, 2 Hz below the minimum
timing-that-wraps panel-timing: no length may be above 65535
timing-with-de-low panel-timing: de-active must be 1
lane-repeated data-lanes: lane 6 is repeated
lanes-from-one data-lanes: lane 8 is out of range; each of 0 to 7
lanes-too-few data-lanes: 4 given; the panel takes 8
lanes-missing data-lanes: the endpoint of port@1 must list
too-deep bus-width: 30 given
odd-width bus-width: must be 24 or 30
swapped-unmended swap-gpios: needed, since the odd and even links are swapped
one-phy-short phys: there must be one for each of 2 links
chip-that-pads pad-lines: not allowed; thine,thcv217 cannot pad
one-link-short ports: 1 links given; the panel takes 2
wrong-standard compatible: this transmitter sends LVDS
links-shuffled ports: the links must be in order
no-output port@1: must lead to the panel
EOF
expect "$before" count_logged "$powered"
