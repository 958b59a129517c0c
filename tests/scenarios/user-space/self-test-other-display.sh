# SPDX-License-Identifier: GPL-2.0-only
# The self-test, record.sh and the daily rest act on the panel's own display, even if fb0 belongs to
# another display.
#: boards s370+lvds2+other-display
#: hook rest
#: manual
#: allow 6ff40000.display-controller: Unknown media bus format
modprobe -a panel-lvds imx-lcdif; soon 1 has_card
coldplug; lit
expect card1 cut -d- -f1 $panel/connector
other=$(echo /sys/class/drm/card0-*/dpms)
while sleep 0.2; do first_line $other; done >/tmp/other &
watcher=$!

innolux-pid-health --self-test; soon lit status
cycles=$(cat $panel/power_cycles)
sh /record.sh -n /panel >/tmp/capture.txt
expect $((cycles + 2)) cat $panel/power_cycles

printf '#!/bin/sh\necho loaded\n' | tee /bin/systemctl >/bin/systemd-notify
chmod +x /bin/systemctl /bin/systemd-notify
date -s "2030-01-01 01:00"
RUNTIME_DIRECTORY=/tmp REST_FROM=00:30 REST_UNTIL=05:00 /rest &
soon 0 pin vcc; kill $!; lit
kill $watcher
expect On sort -u /tmp/other
