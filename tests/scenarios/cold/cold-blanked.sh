# SPDX-License-Identifier: GPL-2.0-only
# Neither the cold nor a failing sensor lights a blanked display, whenever and however it was blanked.
#: boards s370+ldb+ambient s370+lvds2+ambient
#: kernels 5.10 6.1 7.3
#: allow panel: (too cold|sensor fault)|thermal_zone0
broken=/sys/module/standin_thermometer/parameters/broken
status=/sys/class/drm/card0-LVDS-1/status
night() { ambient -21000; sleep 3; put detect $status; }
morning() { ambient -10000; stays_dark 6; expect 0 pin vcc; }

put 1 $broken; sleep 2.1; put detect $status; put 0 $broken; stays_dark 6
night; morning

# Blank the display while the cold keeps the panel dark.
console 1; lit; night; dark_from_cold; console 0; morning
night; console 1; sleep 3; console 0; morning
for blank in "kms dpms 0" "kms legacy-dpms 0" off; do
	on; lit; night; dark_from_cold; $blank; morning
done

# A test-only commit does not count as a request to turn the display on.
on; lit; kms modes >/tmp/modes; kms dpms 0
night; head -n 1 /tmp/modes | expect accepted kms test; morning
