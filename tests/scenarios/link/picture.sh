# SPDX-License-Identifier: GPL-2.0-only
# The test pattern reaches the panel bit for bit.
#: boards s350+vbyone s370+lvds2 v500+lvds4 s750+vbyone s850+vbyone
#: boards s370+lvds2+jeida24 v500+lvds4+jeida24 v500+lvds4+jeida30
#: quick s370+lvds2
#: kernels 7.3
#: hook cards
kms card; lit
grab card
case $board in
*jeida*) expect 0 pin tx_vesa; expect 0 pin sellvds ;;
*lvds*) expect 1 pin tx_vesa; expect 1 pin sellvds ;;
esac
expect 0 pin tx_swap
