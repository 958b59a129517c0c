# SPDX-License-Identifier: GPL-2.0-only
# A display driver that finds the panel just before the panel is bound is still unbound with it.
#: boards s370+ldb
#: kernels 7.3
#: manual
modprobe standin-slow-bind
modprobe panel-innolux-pid &
soon 1 count_logged "panel: held up before binding"
coldplug 'fsl'; rebind "$(transmitter)" /sys/bus/platform/devices/*display*
wait
blank_console
shining; close_card; unbind panel
expect 0 has_card
all_off
