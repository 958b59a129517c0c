# SPDX-License-Identifier: GPL-2.0-only
# The driver and the tool give the same verdict on each command file, and the driver sends the
# messages that the tool decodes.
#: boards v500+lvds4+commands
#: kernels 6.1 7.3
#: hook command-files
#: manual
#: no-console it would turn the panel on for each file
#: allow firmware-name: byte|probe with driver|probe of panel failed
cp /files/0 /lib/firmware/panel.bin
modprobe -a pwm_bl panel-innolux-pid
while read -r number verdict; do
	[ ! -e $panel/driver ] || unbind panel
	cat /files/$number >/lib/firmware/panel.bin
	rebind panel
	if [ -e $panel/driver ]; then log "file $number: good"; else log "file $number: refused"; fi
	[ "$verdict" = send ] || continue
	rebind; load_drivers; log "sending $number"; on; lit; off; close_card
done </files/list
