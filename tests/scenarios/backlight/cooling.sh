# SPDX-License-Identifier: GPL-2.0-only
# A cooling state caps the brightness and suspends local dimming. State 0 restores both.
#: boards s850+vbyone
#: quick s850+vbyone
brightness 80; put 1 $panel/local_dimming
on; lit
cooling 1; soon 0 pin ld_en; lit; expect 80 state level
cooling 7; soon 30 state level
expect 80 cat $light/brightness; expect 30 cat $light/actual_brightness
brightness 90; cooling 10; soon off state converter
refused cooling 11; expect 10 cat /sys/class/thermal/cooling_device0/cur_state
cooling 0; lit; soon 90 state level; expect 1 pin ld_en
