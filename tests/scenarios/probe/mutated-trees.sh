# SPDX-License-Identifier: GPL-2.0-only
# No tree that a probe refuses gets exit code 0 from `innolux-pid check`.
#: boards s370+ldb+mutants
#: only 6.12
#: manual
#: unchecked
#: hook mutants
#: allow (legal|mutant)[0-9]|^OF: |^of_|^gpio
# The trees share their pins, so they are probed one at a time.
put 0 /sys/bus/platform/drivers_autoprobe
modprobe -a panel-innolux-pid innolux-pid-backlight multilink-encoder
cd /sys/devices/platform || exit
for each in *[0-9]-panel; do
	name=${each%-panel} outcome=bound bound=
	for device in $name-supply $name-backlight $name-panel $name-encoder; do
		[ -e $device ] || continue
		put $device /sys/bus/platform/drivers_probe 2>/dev/null || true
		if [ -e $device/driver ]; then bound="$device $bound"; else outcome=refused; fi
	done
	log "tree: $name $outcome"
	for device in $bound; do
		[ ! -e $device/driver/unbind ] || put $device $device/driver/unbind
	done
done
