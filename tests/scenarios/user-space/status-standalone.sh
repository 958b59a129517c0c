# SPDX-License-Identifier: GPL-2.0-only
# A stand-alone converter has its own status, lit_seconds and fault_count, but no power_cycles.
#: boards s370+lvds2+standalone+hasty+supply
#: excused signal-to-light dark-to-signal-off
#: allow reports a fault
panel=/sys/devices/platform/backlight
[ ! -e $panel/power_cycles ]
expect off status
on; soon lit status; sleep 2
[ "$(cat $panel/lit_seconds)" -ge 2 ]
brightness 0; soon dark status; brightness 50
cooling 10; soon too-hot status; cooling 0; soon lit status
drive err 1; soon backlight-fault status
drive err 0; soon lit status
expect 2 cat $panel/fault_count
off; expect off status
