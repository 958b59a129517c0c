# SPDX-License-Identifier: GPL-2.0-only
# examples/rest-panel.sh has the S750 without power for as long as its unit says.
#: boards s750+vbyone
#: hook rest
#: held all-off
printf '#!/bin/sh\necho "$*" >>/tmp/units\n' >/bin/systemctl
chmod +x /bin/systemctl
minutes=$(sed -n 's/^ExecStart=.*rest-panel.sh weston.service \([0-9]*\)m$/\1/p' /rest-panel.service)
[ $minutes -gt $((4 * 60)) ]

console 1; lit
/rest-panel.sh weston.service 10 &
soon 0 pin vcc; all_off; stays_dark 5
wait; lit
/rest-panel.sh weston.service ${minutes}m &
soon 0 pin vcc; sleep 1; kill $!; lit
expect 2 grep -cx "stop weston.service" /tmp/units
expect 2 grep -c "start weston.service" /tmp/units
