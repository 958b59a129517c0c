# SPDX-License-Identifier: GPL-2.0-only
# At a reboot while the panel's probe is still deferred, the boot splash goes off in order, with the
# board's own delays.
#: boards s750+vbyone+commands+splash+long-delays
#: manual
#: held dark-to-signal-off signal-off-to-vcc-off blon-to-pwm-off all-off
#: allow firmware-name|deferred probe pending|Direct firmware load
modprobe -a panel-innolux-pid multilink-encoder; sleep 1
[ ! -e $panel/driver ]; expect 1 pin blon
finish reboot
