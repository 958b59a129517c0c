# SPDX-License-Identifier: GPL-2.0-only
# The transmitter's straps are high only while it has its supply.
#: boards s370+lvds2+swapped s370+lvds2+swapped+jeida24+vesa-low s370+lvds2+swapped+supply-only
#: held mapping
forget; on; lit; expect 1 pin tx_vesa; expect 1 pin tx_swap
off; expect 0 pin tx_vesa; expect 0 pin tx_swap
vesa=$((gpio_base + 11))
events() {
	dmesg | sed -n -e "s/.*gpio_value: $vesa set /strap=/p" \
		-e 's/.*regulator_\(.*\)_complete: name=tx$/\1/p' | uniq | xargs
}
expect "enable strap=1 strap=0 disable" events
