# SPDX-License-Identifier: GPL-2.0-only
# The drivers and the tool refuse the same panel descriptions, and blame the same property.
#: boards s370+ldb+description-mutants
#: only 6.12
#: manual
#: unchecked
#: hook wrong-descriptions
#: allow (sound|changed)[0-9]
# The nodes share their pins, so they are probed one at a time.
put 0 /sys/bus/platform/drivers_autoprobe
modprobe -a panel-innolux-pid innolux-pid-backlight
cd /sys/devices/platform || exit
for device in sound* changed*; do
	put $device /sys/bus/platform/drivers_probe 2>/dev/null || true
	if [ -e $device/driver ]; then log "node: $device bound"; else log "node: $device refused"; fi
	[ ! -e $device/driver/unbind ] || put $device $device/driver/unbind
done
