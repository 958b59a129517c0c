# SPDX-License-Identifier: GPL-2.0-only
# Each call of an on and off cycle fails in turn. No rule breaks, and the next cycle works.
#: boards s350+vbyone s370+lvds2+phys s750+codec
#: allow (panel|encoder): (cannot|lock lost)
[ ! -e $panel/local_dimming ] || put 1 $panel/local_dimming
open_card
calls=0
while :; do
	forget; inject 1 $calls
	# A commit that lacks memory is refused before it touches anything.
	on || { injected; on; }
	lit; sleep 0.4; off; all_off
	injected || break
	logged "(panel|encoder): cannot|fault: (kmemdup|device_link_add)"
	[ ! -e /sys/devices/platform/phy0 ] || expect "0 0" cat /sys/devices/platform/phy0/counts
	calls=$((calls + 1))
done
inject 0
[ $calls -gt 15 ]
no_leaks
