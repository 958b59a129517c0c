# SPDX-License-Identifier: GPL-2.0-only
# The connector's size and orientation, a timing from the device tree, and the sysfs attributes that
# each wiring gets.
#: boards s370+ldb+portrait s350+codec v500+codec s850+codec+switch
attributes() {
	(cd $panel && find backlight_fault local_dimming stereo visible_area -print0 2>/dev/null |
		xargs -0)
}
modprobe standin-timings
case $board in
s370*)
	logged "timings: 4, the first 120000000 to 160000000 Hz"
	expect 904x509 kms size
	expect 3 kms property "panel orientation"
	expect "140000 1920 1980 2020 2080 1080 1090 1095 1130 0" eval 'kms modes | head -n 1'
	expect 5 eval 'kms modes | wc -l'
	expect "backlight_fault visible_area" attributes
	expect "0 0 1920 540" cat $panel/visible_area
	;;
s350*)
	expect 586x878 kms size
	expect visible_area attributes
	expect "0 0 158 2880" cat $panel/visible_area
	;;
v500*)
	logged "timings: 4, the first 240000000 to 316000000 Hz"
	expect 1096x616 kms size
	expect "local_dimming stereo" attributes
	refused ls $light
	;;
s850*)
	expect local_dimming attributes
	expect 1 cat $light/max_brightness
	;;
esac
on; lit
case $board in s370*) bits=8 ;; *) bits=10 ;; esac
expect $bits field /sys/kernel/debug/dri/0/LVDS-1/output_bpc Maximum
