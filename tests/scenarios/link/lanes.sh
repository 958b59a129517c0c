# SPDX-License-Identifier: GPL-2.0-only
# Lanes that are crossed, and described so, carry the card; any other crossing does not.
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
