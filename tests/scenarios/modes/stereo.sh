# SPDX-License-Identifier: GPL-2.0-only
# `stereo` can be changed only while the panel is off. In 3D, only the 3D timing is accepted.
#: boards v500+lvds4
#: quick v500+lvds4
#: held inputs-low
on; lit
refused put 1 $panel/stereo; expect 0 cat $panel/stereo
kms dpms 0
put 1 $panel/stereo; expect 0 pin stereo
refused kms dpms 1
on; lit; expect 1 pin stereo
off; all_off
