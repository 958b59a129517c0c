# SPDX-License-Identifier: GPL-2.0-only
# A missing command file is logged once, and nothing is powered. The panel lights when the file
# appears.
#: boards s750+vbyone+commands
#: kernels 5.10 6.1 7.3
#: hook commands
#: manual
#: allow cannot load panel.bin|deferred probe pending|firmware: failed to load|See https://wiki.debian.org
mv /lib/firmware /lib/later
coldplug; sleep 3
rmmod panel_innolux_pid
forget; coldplug; sleep 15
expect 1 count_logged "firmware-name: cannot load panel.bin: -2"
expect 0 count_logged "regulator_enable_complete:|chip: "; expect 0 has_card

# Debian's firmware loader logs each request.
forget; sleep 45
[ "$(count_logged "firmware: failed to load")" -le 4 ] || fail "the log fills up"
mv /lib/later /lib/firmware
lit
expect "w2@2a 1001 w1@2a 10 +r1@2a 01" i2c_received
