# SPDX-License-Identifier: GPL-2.0-only
# A boot splash counts as a running panel: the driver keeps it at -25 C, and turns it off at -35 C.
#: boards s850+vbyone+splash+ambient
#: kernels 5.10 6.1 7.3
#: with -25000 -35000
#: manual
#: allow panel: too cold
ambient $with
coldplug; soon 1 has_card; sleep 8
if [ $with = -25000 ]; then
	lit; expect 0 count_logged "regulator_disable_complete: name=vcc|too cold"
else
	expect 0 pin vcc; expect 0 pin vbl
	ambient 0; lit
fi
