# SPDX-License-Identifier: GPL-2.0-only
# While the sensor cannot be read, a dark panel stays dark and a lit panel stays lit. Each model has
# its own lowest temperature.
#: boards s750+vbyone+ambient s370+ldb+ambient
#: kernels 5.10 6.1 7.3
#: manual
#: allow panel: (too cold|sensor fault)|thermal_zone0
cold() { cat $panel/too_cold; }
broken=/sys/module/standin_thermometer/parameters/broken
case $board in s370*) minimum=-20000 ;; *) minimum=0 ;; esac

modprobe panel-innolux-pid; sleep 1
[ ! -e $panel/driver ]
put 1 $broken; coldplug; soon 1 has_card; sleep 5
expect 1 cold; expect 1 count_logged "sensor fault: cannot read ambient-thermal"
expect sensor-fault status; converter_off; expect 0 count_logged "regulator_enable_complete: name=vbl"
ambient $minimum; put 0 $broken; lit

put 1 $broken; sleep 5; expect 1 pin blon
put 0 $broken
for sensor in /sys/bus/i2c/devices/*-0048; do sensor=${sensor##*/}; done
unbind $sensor; sleep 5; expect 1 pin blon
console 0; soon 1 cold
rebind $sensor; soon 0 cold; console 1; lit

# After the cold has stopped the panel, it must be one degree above the limit to restart.
ambient $((minimum - 125)); dark_from_cold
ambient $((minimum + 875)); stays_dark 5
ambient $((minimum + 1000)); lit

ambient -40000; dark_from_cold
unbind panel; ambient 20000; sleep 3; expect 0 pin vcc
rebind; lit
