# SPDX-License-Identifier: GPL-2.0-only
# Behind another driver's transmitter, a client does not notice when the S370 gets too cold, or is
# turned on in the cold.
#: boards s370+ldb+ambient s370+sn65dsi84+ambient
#: quick s370+ldb+ambient
#: only 6.12 7.3
#: allow panel: too cold
status=/sys/class/drm/card0-LVDS-1/status
debug=/sys/module/drm/parameters/debug
unnoticed() {
	expect connected cat $status; expect 0 kms property link-status
	EVENT=1 kms draw
	expect 0 count_logged "generating.*hotplug event|regulator_disable_complete: name=vcc"
}
on; lit; put 0x2 $debug; forget
ambient -21000; dark_from_cold; unnoticed
ambient 0; lit; unnoticed
put 0 $debug

# Neither an unblank nor a resume is refused. The backlight stays off until the panel is warm.
kms dpms 0; ambient -25000; sleep 3
NONBLOCK=1 EVENT=1 kms dpms 1; dark_from_cold
sleep_and_wake; dark_from_cold; stays_dark
ambient 0; lit
