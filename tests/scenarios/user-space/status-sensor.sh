# SPDX-License-Identifier: GPL-2.0-only
# `status` reports a dead sensor whether the panel is lit, off or kept dark. The fault counts once.
#: boards s370+ldb+ambient s850+vbyone+ambient
#: allow sensor fault|thermal_zone0
broken=/sys/module/standin_thermometer/parameters/broken
ambient 25000; on; soon lit status; soon 25000 cat $panel/ambient_temp
put 1 $broken; soon sensor-fault status; expect 1 pin blon
refused innolux-pid-health; refused cat $panel/ambient_temp
off; sleep 3; expect sensor-fault status
on; stays_dark 3; expect sensor-fault status
put 0 $broken; soon lit status
expect 1 cat $panel/fault_count
