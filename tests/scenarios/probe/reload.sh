# SPDX-License-Identifier: GPL-2.0-only
# The modules load in any order, and the off time holds across a reload.
#: boards s370+lvds2 s350+vbyone
#: manual
#: held vcc-off-time
for order in "imx-lcdif multilink-encoder panel-innolux-pid" \
	"multilink-encoder panel-innolux-pid imx-lcdif" "panel-innolux-pid imx-lcdif multilink-encoder"; do
	for module in $order; do
		modprobe "$module"
	done
	blank_console
	on; lit; close_card
	rmmod multilink-encoder panel-innolux-pid
	expect 0 pin vcc
	rmmod imx-lcdif
done
no_leaks
