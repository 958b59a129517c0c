# SPDX-License-Identifier: GPL-2.0-only
# The commands go out after each power-on and before any light, and a resume needs no file.
#: boards v500+lvds4+commands v500+codec+commands
#: quick v500+lvds4+commands
#: kernels 5.10 6.1 7.3
#: hook commands
#: held signal-to-light no-signal all-off
# The firmware loader reads each file that it has ever served again before a suspend.
#: allow Direct firmware load for panel.bin failed|firmware: failed to load|See https://wiki.debian.org
for_4k="w2@2a 1001 w3@2a 203004 w1@2a 10 +r1@2a 01"
for_fhd="w2@2a 1001 w3@2a 201201 w1@2a 10 +r1@2a 01"
for_others="w2@2a 1001 w1@2a 10 +r1@2a 01"
power_offs() { count_logged "regulator_disable_complete: name=vcc"; }
rm /lib/firmware/panel.bin

forget; on; lit; expect "$for_4k" i2c_received
dmesg | grep -E "chip: |gpio_value: $((gpio_base + 2)) set 1" | tail -n 1 | grep -q gpio_value

# A new mode in the same timing table needs no commands. A mode whose table has other commands needs
# a power cycle.
forget; retime 400; lit; expect "" i2c_received; expect 0 power_offs
kms modes >/tmp/modes
forget; sed -n 3p /tmp/modes | kms set; lit; expect "$for_fhd" i2c_received; expect 1 power_offs
forget; sed -n 2p /tmp/modes | kms set; lit; expect "$for_others" i2c_received; expect 1 power_offs
forget; sed -n 4p /tmp/modes | kms set; lit; expect "" i2c_received; expect 0 power_offs
forget; sleep_and_wake; lit; expect "$for_others" i2c_received
off; all_off

# Commands that a turn-off interrupts are sent again from the start.
for pause in 0 0.1 0.3; do
	on; sleep $pause; off; all_off; sleep 0.5
done
on; sleep 0.1; retime 400; lit
forget; off; on; lit; expect "$for_4k" i2c_received
off; all_off
