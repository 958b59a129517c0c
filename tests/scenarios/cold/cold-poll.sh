# SPDX-License-Identifier: GPL-2.0-only
# Polling the sensor schedules no other work item, and so takes no modeset lock.
#: boards s370+ldb+ambient
#: allow panel: too cold
others="innolux_pid_(recovery|followers|work)"
on; lit; sleep 1; expect 0 wakeups 5 "$others"
try wakeups 5 innolux_pid_ambient_poll; [ "$got" -ge 2 ]
off; ambient -35000; soon 1 cat $panel/too_cold; sleep 1; expect 0 wakeups 5 "$others"
