# SPDX-License-Identifier: GPL-2.0-only
# With --expect-lit, only an application's picture is healthy: neither a logo, nor the console, nor darkness.
#: boards s370+lvds2+splash
#: manual
modprobe -a panel-innolux-pid multilink-encoder
expect lit status; expect boot-loader cat $panel/shown_by
refused innolux-pid-health --expect-lit
load_drivers; console 1; soon lit status
innolux-pid-health; expect console cat $panel/shown_by; refused innolux-pid-health --expect-lit
on; soon lit status; innolux-pid-health --expect-lit
brightness 0; soon dark status; refused innolux-pid-health --expect-lit
brightness 50; off; expect nobody cat $panel/shown_by; refused innolux-pid-health --expect-lit
