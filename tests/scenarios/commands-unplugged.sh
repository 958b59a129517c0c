# SPDX-License-Identifier: GPL-2.0-only
# A cable that is pulled takes the receiver and the I2C chip away. The picture returns with it.
#: boards s750+vbyone+commands
#: hook commands
#: allow cannot light up: command|no link: HTPDN|lock lost
naks=/sys/module/standin_panel_chip/parameters/naks
on; lit
put 100000 $naks; drive htpdn 1; drive lockn 1; sleep 10; expect 0 pin blon
put 0 $naks; drive htpdn 0; drive lockn 0; sleep 10; lit
