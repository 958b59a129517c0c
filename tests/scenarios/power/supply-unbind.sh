# SPDX-License-Identifier: GPL-2.0-only
# Unbinding our supply does not cut VCC under the signal, also where device links are permissive, as in Rockchip's 6.1.
#: boards s370+ldb+standalone+hasty+supply
#: cmdline fw_devlink=permissive
#: allow Skipping (disable|unprepare) of already
#: excused signal-to-light dark-to-signal-off
on; lit
refused unbind supply; refused rmmod panel-innolux-pid
sleep 1
expect 1 pin vcc
off
