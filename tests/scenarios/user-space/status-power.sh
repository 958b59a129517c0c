# SPDX-License-Identifier: GPL-2.0-only
# A VCC that will not come on is "power-fault", through all its retries.
#: boards s370+lvds2 s370+ldb
#: allow cannot turn VCC on|cannot light up|not sending
# Mainline's transmitter sends all the same, until its CRTC has been turned off. SELLVDS is low then.
#: excused vcc-to-signal mapping
inject 1000 0 regulator_enable
on; soon power-fault status
sleep 1; faults=$(cat $panel/fault_count)
for _ in $(seq 25); do
	expect power-fault status; sleep 0.2
done
expect "$faults" cat $panel/fault_count
inject 0; soon lit status
