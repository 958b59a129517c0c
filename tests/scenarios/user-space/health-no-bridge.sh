# SPDX-License-Identifier: GPL-2.0-only
# A sign whose bridge has no driver can never light, so innolux-pid-health must not pass it.
#: boards s370+lvds2
#: manual
#: unchecked
modprobe -a panel-innolux-pid imx-lcdif; sleep 5
expect 0 has_card
refused innolux-pid-health >/tmp/lines; grep "^panel: no-display" /tmp/lines
load_drivers; expect card0-LVDS-1 cat $panel/connector; innolux-pid-health
