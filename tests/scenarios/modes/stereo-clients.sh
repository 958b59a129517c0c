# SPDX-License-Identifier: GPL-2.0-only
# The console follows a change of `stereo`. A change is refused while the display is on, even if a
# fault keeps the panel dark.
#: boards v500+lvds4+ambient v500+codec+ambient
#: allow panel: too cold
console 1; lit; console 0
put 1 $panel/stereo; console 1; lit; expect 1 pin stereo
console 0; put 0 $panel/stereo; console 1; lit; expect 0 pin stereo

on; lit; ambient -5000; dark_from_cold
refused put 1 $panel/stereo
ambient 20000; lit
