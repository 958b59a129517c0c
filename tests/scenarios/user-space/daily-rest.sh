# SPDX-License-Identifier: GPL-2.0-only
# The packaged daily rest keeps the S750 off for over four hours a day, and may span midnight.
#: boards s750+vbyone
#: hook rest
#: held all-off
printf '#!/bin/sh\necho "$*" >>/tmp/units; echo loaded\n' >/bin/systemctl
printf '#!/bin/sh\n' >/bin/systemd-notify
chmod +x /bin/systemctl /bin/systemd-notify
set -a
export RUNTIME_DIRECTORY=/tmp
# shellcheck source=/dev/null
. /schedule
at() { date -s "2030-01-01 $1" >/dev/null; sleep 13; }

console 1; lit; at 00:29
/rest &
at 00:29; expect 1 pin blon
at 00:30; expect 0 pin vcc; all_off
at 04:31; stays_dark 5
console 1; sleep 13; expect 0 pin vcc
at 05:00; lit
expect 1 grep -c "start $APPLICATION_UNIT" /tmp/units
kill $!; wait

REST_FROM=23:00 REST_UNTIL=8:09 /rest &
at 22:59; expect 1 pin blon
at 23:00; expect 0 pin vcc
at 08:08; expect 0 pin vcc
kill $!; lit
expect 2 grep -c "start $APPLICATION_UNIT" /tmp/units

REST_FROM=24:00 /rest 2>&1 | grep "REST_FROM is '24:00'"
