# SPDX-License-Identifier: GPL-2.0-only
# A stand-alone converter does not light a boot splash again after a suspend. No driver runs the
# panel here, so VCC and the signal stay on.
#: boards s370+ldb+standalone+splash
#: manual
#: broken all-off
#: held blon-to-pwm-off pwm-off-first
modprobe innolux-pid-backlight
expect 1 pin blon
sleep_and_wake; stays_dark
expect 0 pin vbl
load_drivers; on; lit
