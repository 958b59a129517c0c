# SPDX-License-Identifier: GPL-2.0-only
# The boot loader has left the supplies and the PWM on, with no picture. The driver turns them off
# in order, and the backlight does not flash.
#: boards s370+lvds2+half-on
#: manual
#: held pwm-off-first
modprobe -a panel-innolux-pid multilink-encoder
soon 0 pin vbl; expect 0 pin vcc
expect 0 count_logged "gpio_value: $((gpio_base + 2)) set 1"
load_drivers; on; lit
