# SPDX-License-Identifier: GPL-2.0-only
# Our panel driver ends the boot splash of a stand-alone converter at a suspend. No display driver
# is loaded yet, so VCC and the signal stay on.
#: boards s370+ldb+standalone+splash
#: manual
#: broken all-off
#: held blon-to-pwm-off pwm-off-first
modprobe innolux-pid-backlight
expect 1 pin blon
sleep_and_wake; stays_dark
expect 0 pin vbl
load_drivers; on; lit
