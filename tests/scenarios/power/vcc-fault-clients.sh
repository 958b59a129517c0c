# SPDX-License-Identifier: GPL-2.0-only
# Behind another driver's transmitter, a VCC that will not come on turns the display off. Clients
# get a hotplug event at the fault and another at its end, and the picture comes back unless they
# have turned the display off themselves.
#: boards s370+ldb
#: with nothing retrain remode draw suspend off
#: no-console It would turn the display on again after the suspend.
#: allow cannot turn VCC on|cannot light up
# The transmitter sends all the same, until its CRTC has been turned off. SELLVDS is low then.
#: excused vcc-to-signal mapping
hotplugs() { soon $1 grep -c HOTPLUG=1 /tmp/events; }
listen >/tmp/events &
soon watching cat /tmp/events
inject 1000 0 regulator_enable
on; soon 1 kms property link-status; hotplugs 1; sleep 6
case $with in
retrain | draw) kms $with ;;
remode) kms modes | awk '{ $1 -= 1000; print; exit }' | kms remode ;;
suspend) sleep_and_wake ;;
off) off; inject 0; stays_dark 20; expect 0 pin vcc; expect off status; on; lit; finish poweroff ;;
esac
sleep 6; expect power-fault status; hotplugs 1
inject 0; sleep 20; lit; soon 0 kms property link-status; hotplugs 2
