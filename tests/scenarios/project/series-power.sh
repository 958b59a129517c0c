# SPDX-License-Identifier: GPL-2.0-only
# The first step of the patch series has no backlight yet. It keeps the rules of VCC.
#: held vcc-to-signal signal-off-to-vcc-off vcc-off-time inputs-low
for _ in 1 2; do
	on; expect 1 pin vcc; expect 0 pin blon
	off; expect 0 pin vcc
done
