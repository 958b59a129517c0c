# SPDX-License-Identifier: GPL-2.0-only
# Pulling the cable disconnects both the receiver and the I2C chip. The picture returns when the
# cable is plugged in again.
#: boards s750+vbyone+commands
#: manual
#: allow cannot light up: command|no link: HTPDN|lock lost
naks=/sys/module/standin_panel_chip/parameters/naks
mkdir -p /lib/firmware
# One write, with no wait before it
printf 'PIDCMDS\001S750DK1-K02\0\0\0\0\0\001\003\052\020\001\000\002\317\004' >/lib/firmware/panel.bin
load_drivers; on; lit
put 100000 $naks; drive htpdn 1; drive lockn 1; sleep 10; expect 0 pin blon
put 0 $naks; drive htpdn 0; drive lockn 0; sleep 10; lit
