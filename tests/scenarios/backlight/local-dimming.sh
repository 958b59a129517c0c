# SPDX-License-Identifier: GPL-2.0-only
# Local dimming is off by default, and LD_EN changes only while the backlight is off.
#: boards s750+vbyone v500+lvds4
#: quick s750+vbyone
#: held dimming-in-dark inputs-low
expect 0 cat $panel/local_dimming
on; lit; expect 0 pin ld_en
put 1 $panel/local_dimming; soon 1 pin ld_en; lit
off; all_off
on; expect 1 pin ld_en; lit
put 0 $panel/local_dimming; soon 0 pin ld_en; lit
