# SPDX-License-Identifier: GPL-2.0-only
# A probe of the connector waits for a commit while the display is being unbound. Neither the probe
# nor the unbinding deadlocks.
#: boards s370+two-panels
#: only 6.12
#: manual
modprobe panel-innolux-pid; soon 1 has_card; open_card
on; lit; off
on &
sleep 0.3
(put detect /sys/class/drm/card0-LVDS-1/status; echo probed >>/tmp/ended) &
sleep 0.1
(unbind display; echo unbound >>/tmp/ended) &
soon 2 grep -c . /tmp/ended
