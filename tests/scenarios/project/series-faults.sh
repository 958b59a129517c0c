# SPDX-License-Identifier: GPL-2.0-only
# Where the patch series may stop, it dims, outlives a fault, and goes off in order at any moment.
#: held pwm-duty blon-off-time blon-to-pwm-off all-off
#: allow reports a fault
for moment in $moments; do
	$moment; wait; off; all_off
done
shining; brightness 1; sleep 0.5
drive err 1; soon 0 pin blon; drive err 0; lit
off
finish reboot shining
