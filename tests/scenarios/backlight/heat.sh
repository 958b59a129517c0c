# SPDX-License-Identifier: GPL-2.0-only
# The example's trips dim the light, and then put it out, before the highest ambient temperature.
#: boards s850+vbyone+housing
brightness 100; on; lit
ambient 61000; soon 90 state level
ambient 67000; soon off state converter
# The kernel gives the light back one step at each reading.
ambient 25000; sleep 30; lit; soon 100 state level
expect 70000 cat "$(grep -l critical /sys/class/thermal/*/trip_point_*_type | sed s/type$/temp/)"
