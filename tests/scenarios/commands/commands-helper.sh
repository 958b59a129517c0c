# SPDX-License-Identifier: GPL-2.0-only
# The command file comes through the firmware loader's sysfs fallback, as on Android.
#: boards s750+vbyone+commands
#: hook commands
#: manual
#: allow firmware: failed to load|See https://wiki.debian.org|Falling back to sysfs
request=/sys/class/firmware/panel.bin
mv /lib/firmware /vendor
put 1 /proc/sys/kernel/firmware_config/force_sysfs_fallback
coldplug &
soon 0 cat $request/loading
put 1 $request/loading; cat /vendor/panel.bin >$request/data; put 0 $request/loading
wait; lit
expect "w2@2a 1001 w1@2a 10 +r1@2a 01" i2c_received
