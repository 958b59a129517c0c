# SPDX-License-Identifier: GPL-2.0-only
# Supplies and PWM left on, with no picture: no flash, and they go off in order.
#: boards s370+lvds2+half-on
#: manual
#: held pwm-off-first
modprobe -a panel-innolux-pid multilink-encoder
soon 0 pin vbl; expect 0 pin vcc
expect 0 count_logged "gpio_value: 514 set 1"
load_drivers; on; lit
