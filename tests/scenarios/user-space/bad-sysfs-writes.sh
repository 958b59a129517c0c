# SPDX-License-Identifier: GPL-2.0-only
# Invalid writes to sysfs are refused, and change nothing.
#: boards v500+lvds4 s850+vbyone
delays=/sys/module/panel_innolux_pid/parameters/delays
for file in $panel/local_dimming $panel/stereo $light/brightness $delays; do
	[ -e "$file" ] || continue
	before=$(cat "$file")
	for text in "" yes nonsense 1x -1 "1 1" 101 4294967297 1,2,3,4 1,2,3,4,5,6 1,2,,4,5 \
		1,2,3,4,10001 1,2,3,4,-5 1,2,3,4,5x "$(seq -s , 500)"; do
		refused put "$text" "$file"
		expect "$before" cat "$file"
	done
done
on; lit
