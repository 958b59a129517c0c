# SPDX-License-Identifier: GPL-2.0-only
# A NAK or a wrong answer is retried. If the failure lasts behind our bridge, the panel goes off in
# order, clients get a hotplug event, and the driver retries after ever longer pauses.
#: boards s750+vbyone+commands
#: kernels 5.10 6.1 7.3
#: hook commands
#: held all-off
#: allow cannot light up: command
chip=/sys/module/standin_panel_chip/parameters
debug=/sys/module/drm/parameters/debug
put 4 $chip/naks; put 4 $chip/lies
on; lit; expect 0 cat $chip/lies
off; all_off

forget; put 100000 $chip/naks
on; put 0x1ff $debug; soon 0 pin vcc; all_off; put 0 $debug
logged "command 2, to address 0x2a .10 01.: error -6"
logged "generating.*hotplug event"
stays_dark 20
expect commands-failed status; expect 1 cat $panel/fault_count
expect 3 count_logged "regulator_enable_complete: name=vcc"
expect 1 kms property link-status
put 0 $chip/naks; sleep 10; lit; soon 0 kms property link-status
off; all_off

# A display that is turned off between two retries stays off.
put 100000 $chip/lies
on; soon 0 pin vcc; all_off
logged "command 4, to address 0x2a .10.: wrong answer fe"
kms dpms 0; put 0 $chip/lies; stays_dark 10; expect 0 pin vcc
on; lit; off; all_off
