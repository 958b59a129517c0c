# SPDX-License-Identifier: GPL-2.0-only
# Above its highest ambient temperature each model goes dark, keeps VCC, and lights again when it has cooled.
#: boards s370+ldb+ambient s350+vbyone+ambient s750+vbyone+ambient s850+vbyone+ambient
#: boards v500+lvds4+ambient s370+lvds2+standalone+ambient s370+ldb+splash+ambient
#: kernels 5.10 7.3
#: no-console a splash must come back with no modeset
#: allow panel: (too hot|sensor fault)|thermal_zone0
case $board in s350*) limit=45000 ;; s370*) limit=60000 ;; s850*) limit=70000 ;; *) limit=50000 ;; esac
broken=/sys/module/standin_thermometer/parameters/broken
case $board in *splash*) ;; *) on ;; esac
ambient $limit; lit; sleep 3; expect lit status

ambient $((limit + 125)); soon too-hot status; converter_off; expect 1 pin vcc
logged "too hot: ambient-thermal is at $((limit + 125)) mC"
# The panel stays dark if the sensor fails, and until it is one degree below the limit.
put 1 $broken; stays_dark 3; put 0 $broken
ambient $((limit - 875)); stays_dark 3
ambient $((limit - 1000)); lit; soon lit status
expect 2 cat $panel/fault_count

# A panel that is turned on in the heat does not light at all.
on; off; soon 0 pin vcc; ambient 85000; on; stays_dark 3; expect too-hot status
ambient 25000; lit; off
