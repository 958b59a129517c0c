# SPDX-License-Identifier: GPL-2.0-only
# Unbinding the panel or its transmitter, at any point of the sequence, unbinds the display first.
#: boards s370+ldb+inverted s350+vbyone+floating v500+lvds4 s850+vbyone s370+lvds2+phys
#: boards s750+codec+switch s370+ldb+always-on+floating
#: kernels 5.10
#: quick s850+vbyone

# A device link from the panel straight to the display would make kernels such as 6.18 warn at each
# unbind.
ls /sys/class/devlink >/tmp/links
expect 1 grep -cx "platform:panel--platform:$(transmitter)" /tmp/links
expect 0 grep -c "platform:panel--.*display" /tmp/links

for device in panel $(transmitter); do
	for moment in supplying arming shining stopping; do
		open_card; $moment; close_card
		unbind "$device"
		expect 0 has_card
		expect 0 pin blon
		rebind; blank_console
	done
done
on; lit; off; all_off
no_leaks
