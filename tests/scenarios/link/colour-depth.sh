# SPDX-License-Identifier: GPL-2.0-only
# A 10-bit source fills every colour slot of the link. The LCDIF has only eight bits, and warns.
#: boards v500+lvds4+wide s750+vbyone+wide
#: allow Unknown media bus format 0x1018
on; lit
expect 10 link source-bits
case $board in
v500*) expect "0 B9 B8 G9 G8 R9 R8" link pair4 ;;
*) expect "0 0 B0 B1 G0 G1 R0 R1" link byte3 ;;
esac
