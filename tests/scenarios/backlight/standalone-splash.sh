# SPDX-License-Identifier: GPL-2.0-only
# A stand-alone converter keeps a boot splash lit, also while it waits for its PWM.
#: boards s370+ldb+standalone+splash
#: with kept waiting
#: manual
#: held blon-to-pwm-off pwm-off-first
#: allow deferred probe pending|sync_state.. pending
[ $with != waiting ] || unbind pwm
modprobe innolux-pid-backlight
sleep 40
expect 1 pin vbl; expect 1 pin blon
[ $with != waiting ] || rebind pwm
soon 48 cat /sys/class/backlight/backlight/brightness
load_drivers; on; lit; off; all_off
