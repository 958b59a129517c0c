# SPDX-License-Identifier: GPL-2.0-only
# What must work after each step of the patch series. The boards are in upstream/series.toml.
#: hook commands
#: manual
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time all-off
#: allow bridge does not provide bus format|Please fix bridge driver|Unsupported LVDS bus format
# The step's own KUnit cases
for module in /lib/modules/*/*-test.ko; do
	module=${module##*/}
	[ "$module" = "*-test.ko" ] || modprobe "${module%.ko}"
done
expect 0 count_logged "not ok"

load_drivers
on; lit; off; all_off
on; lit; off; all_off
