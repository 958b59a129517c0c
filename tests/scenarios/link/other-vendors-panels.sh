# SPDX-License-Identifier: GPL-2.0-only
# Other vendors' panels work, and modes are checked against their get_timings where they have it.
#: boards lvds2+auo lvds1+generic
#: unchecked
#: allow Expected bpc|Specify missing|supply .* not found
refused ls /sys/module/panel_innolux_pid
on
expect 1 pin tx_run
case $board in
*auo)
	expect jeida-24 link format
	echo 149000 1920 1978 2020 2108 1080 1088 1102 1116 0 | expect accepted kms test
	echo 149001 1920 1978 2020 2108 1080 1088 1102 1116 0 | expect refused kms test
	off
	;;
*)
	expect jeida-18 link format
	echo 30000 800 860 900 960 480 490 495 530 0 | expect accepted kms test
	off
	;;
esac
expect 0 pin tx_run
