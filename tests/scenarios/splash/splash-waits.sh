# SPDX-License-Identifier: GPL-2.0-only
# While a probe is deferred, for any reason, a boot splash survives the regulator core's turning off
# of unused regulators.
#: boards s750+vbyone+commands+ambient+splash
#: with file sensor pwm
#: kernels 5.10 6.1 7.3
#: hook commands
#: manual
#: held dark-to-signal-off
#: allow cannot load panel.bin|deferred probe pending|firmware: failed to load|See https://wiki.debian.org
#: allow sync_state.. pending
case $with in
file) mv /lib/firmware /lib/later; coldplug ;;
sensor) modprobe -a panel-innolux-pid multilink-encoder ;;
pwm) unbind pwm; modprobe -a lm75 panel-innolux-pid multilink-encoder ;;
esac
sleep 40
[ ! -e $panel/driver ]
for name in vcc vbl blon tx_power tx_run; do
	expect 1 pin $name
done
refused rmmod panel_innolux_pid

case $with in
file) mv /lib/later /lib/firmware ;;
pwm) rebind pwm ;;
esac
load_drivers; on; lit; off; all_off
expect 0 pin vcc; expect 0 pin vbl; expect 0 pin tx_power
