# SPDX-License-Identifier: GPL-2.0-only
# The display controller drives its data on the edge that the transmitter does not sample on.
#: boards s370+lvds2+rising-edge s370+lvds2+falling-edge
#: kernels 6.1 7.3
on; lit
# INV_PXCK, in the LCDIF's control register, makes it drive on the falling edge.
inverted=$(($(devmem 0x6ff00000) >> 3 & 1))
case $board in *rising*) expect 1 echo $inverted ;; *) expect 0 echo $inverted ;; esac
