# SPDX-License-Identifier: GPL-2.0-only
# The self-test reports what is wrong, and restores the settings that it changed.
#: boards s850+vbyone+ambient
#: with good err lockn sensor owned
#: allow reports a fault|no link|sensor fault|thermal_zone0|callbacks suppressed
brightness 37; put 1 $panel/local_dimming
case $with in
good) wanted="panel: passed" ;;
err) drive err 1; wanted="FAILED: .*fault on ERR" ;;
lockn) drive lockn 1; wanted="FAILED: no lock" ;;
sensor) put 1 /sys/module/standin_thermometer/parameters/broken; soon sensor-fault status; wanted="FAILED: .*sensor" ;;
owned) on; lit; wanted="FAILED: it does not go off" ;;
esac
cycles=$(cat $panel/power_cycles)
innolux-pid-health --self-test >/tmp/said 2>&1 && code=0 || code=$?
grep "$wanted" /tmp/said || fail "it said: $(cat /tmp/said)"
expect 37 cat $light/brightness; expect 1 cat $panel/local_dimming
[ $with = owned ] || [ $with = sensor ] || expect off status
if [ $with = good ]; then
	[ $code = 0 ]; grep "Only a person" /tmp/said
	expect $((cycles + 1)) cat $panel/power_cycles
	console 1; lit
	innolux-pid-health --self-test; soon lit status
else
	[ $code = 1 ]
fi
