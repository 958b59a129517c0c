# SPDX-License-Identifier: GPL-2.0-only
# A provider that is merely late defers the probe quietly.
#: boards s370+ldb v500+lvds4
#: cmdline fw_devlink=off
#: manual
unbind pwm
coldplug 'innolux'; coldplug 'fsl'; coldplug 'lvds'; coldplug 'pwm-backlight'
refused ls $panel/driver
expect 0 count_logged "innolux-pid panel"
rebind pwm; blank_console
on; lit
