# SPDX-License-Identifier: GPL-2.0-only
# A mode that another driver makes illegal after our check is still never sent.
#: boards s370+lvds2+adjuster
#: allow cannot light up
#: allow it has become illegal|bridge does not provide bus format|Please fix bridge driver
forget
put 50 /sys/module/standin_adjuster/parameters/percent
on
expect 0 count_logged "gpio_value: $((gpio_base + 8)) set 1"
soon 1 kms property link-status
expect 0 pin vcc
stays_dark
off
put 99 /sys/module/standin_adjuster/parameters/percent
on; lit
expect 147015 link pixel-clock-khz
soon 0 kms property link-status
