# SPDX-License-Identifier: GPL-2.0-only
# The test pattern arrives intact if the lanes are crossed as the device tree says, and not if they
# are crossed in another way.
#: boards s370+lvds2+swapped s350+vbyone+reversed
#: hook cards
kms card; lit
case $board in
*swapped)
	expect 1 pin tx_swap
	grab card "1 0"
	grab wrong-links "0 1"
	;;
*)
	expect 2066800 link lane-rate-kbps
	grab card "7 6 5 4 3 2 1 0"
	grab wrong-lanes "7 6 4 5 3 2 1 0"
	;;
esac
