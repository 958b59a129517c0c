# SPDX-License-Identifier: GPL-2.0-only
# A NAK or a wrong answer is retried. If it lasts, the panel goes off in order, and stays off.
#: boards s750+vbyone+commands s750+codec+commands
#: kernels 6.1 7.3
#: hook commands
#: held all-off
#: allow cannot light up: command
chip=/sys/module/standin_panel_chip/parameters
put 4 $chip/naks; put 4 $chip/lies
on; lit; expect 0 cat $chip/lies
off; all_off

forget; put 1000 $chip/naks
on; soon 0 pin vcc; all_off; put 0 $chip/naks
logged "command 2, to address 0x2a .10 01.: error -6"
expect 0 count_logged "gpio_value: $((gpio_base + 2)) set 1"
stays_dark 5; expect 0 pin vcc

put 1000 $chip/lies
on; soon 0 pin vcc; all_off; put 0 $chip/lies
logged "command 4, to address 0x2a .10.: wrong answer fe"
on; lit
