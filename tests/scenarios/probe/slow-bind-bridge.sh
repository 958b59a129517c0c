# SPDX-License-Identifier: GPL-2.0-only
# A display driver that finds our bridge just before the bridge is bound still gets a working device
# link. The test does not unbind the display, because behind any bridge Rockchip's driver then
# cleans up a connector that it never created.
#: boards s370+rk3288-display+lvds2
#: only 6.12
#: allow no pinctrl handle
#: manual
coldplug 'innolux'; coldplug 'rockchip'
# With a component missing, the display driver binds, and waits for the component.
lvds=6ff40000.encoder
unbind "$lvds"; rebind display-subsystem
modprobe standin-slow-bind device=encoder
modprobe multilink-encoder &
soon 1 count_logged "encoder: held up before binding"
rebind "$lvds"
wait
blank_console
expect active first_line /sys/class/devlink/platform:encoder--platform:display-subsystem/status
shining; off
all_off
