# SPDX-License-Identifier: GPL-2.0-only
# A display that finds the bridge just before that is bound still gets a link that works. It is not
# unbound here: behind any bridge, Rockchip's driver then cleans up a connector that it never made.
#: boards s370+rk3288-bridge
#: only 6.12
#: allow no pinctrl handle
#: manual
coldplug 'innolux'; coldplug 'rockchip'
# Without one of its components the display binds, and waits for that.
lvds=$(transmitter)
unbind "$lvds"; rebind display-subsystem
modprobe standin-slow-bind device=bridge
modprobe multilink-encoder &
soon 1 count_logged "bridge: held up before binding"
rebind "$lvds"
wait
blank_console
expect active first_line /sys/class/devlink/platform:bridge--platform:display-subsystem/status
shining; off
all_off
