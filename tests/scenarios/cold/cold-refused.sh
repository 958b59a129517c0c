# SPDX-License-Identifier: GPL-2.0-only
# Behind another driver's transmitter, a start of the S850 in the cold is refused. The connector
# then reads as disconnected until the panel is warm, with one hotplug event each way.
#: boards s850+codec+ambient
#: with blocking nonblocking
#: quick s850+codec+ambient
#: kernels 5.10 6.1 7.3
#: no-console It would turn the display on whenever the connector is plugged in.
#: held vcc-to-signal signal-off-to-vcc-off all-off
#: allow panel: too cold
connector=/sys/class/drm/card0-LVDS-1/status
power_ons() { count_logged "regulator_enable_complete: name=vcc"; }
hotplugs() { [ ! -e /proc/net/netlink ] || soon $1 grep -c HOTPLUG=1 /tmp/events; }
[ $with = blocking ] || export NONBLOCK=1
listen >/tmp/events &
soon watching cat /tmp/events

# The S850 may keep running at -25 C, even through a change of mode, but must not be powered up.
on; lit; ambient -25000; sleep 3; forget
retime 400; sleep 1; lit
kms dpms 0; refused kms dpms 1
soon disconnected cat $connector; expect too-cold status; hotplugs 1
soon 0 pin vcc; refused kms dpms 1; sleep 5; expect 0 power_ons; hotplugs 1
ambient 0; soon connected cat $connector; expect off status; hotplugs 2
kms dpms 1; lit

# Below the S850's lowest running temperature, only the converter goes off.
ambient -30125; dark_from_cold; retime 800; sleep 1; dark_from_cold
ambient -25000; stays_dark 5
ambient 0; lit; expect 0 power_ons

# A resume must not fail, so the panel gets VCC. The backlight stays off until the panel is warm.
ambient -25000; sleep_and_wake; dark_from_cold; stays_dark
ambient 0; lit; hotplugs 2

# The first start after a resume is not judged by a reading from before the suspend.
kms dpms 0; sleep 2; ambient -25000; sleep_and_wake; refused kms dpms 1
