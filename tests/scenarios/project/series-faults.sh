# SPDX-License-Identifier: GPL-2.0-only
# At each point where upstream may stop taking the patch series, the driver dims, recovers from ERR,
# and turns off in order at any point of the sequence.
#: held pwm-duty blon-off-time blon-to-pwm-off all-off
#: allow reports a fault
for moment in $moments; do
	$moment; wait; off; all_off
done
shining; brightness 1; sleep 0.5
drive err 1; soon 0 pin blon; drive err 0; lit
off
finish reboot shining
