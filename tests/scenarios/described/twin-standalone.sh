# SPDX-License-Identifier: GPL-2.0-only
# A described panel's backlight and supply, in nodes of their own, keep the built-in model's rules.
# innolux-pid-health reports the panel and the backlight.
#: boards s350+vbyone+standalone+own-supply+twin-of-s350
#: boards s750+vbyone+standalone+own-supply+twin-of-s750
#: kernels 5.10 7.3
#: held vcc-to-signal signal-to-light signal-off-to-vcc-off vcc-off-time pwm-to-blon blon-to-pwm-off
#: held pwm-frequency all-off
#: hook twin
grep -q innolux,pid-backlight $tree/backlight/compatible
grep -q innolux,pid-supply $tree/supply/compatible
brightness 50; live cycle; sleep 1
innolux-pid-health >/tmp/lines
expect 2 grep -Ec "^(panel|backlight): lit " /tmp/lines
