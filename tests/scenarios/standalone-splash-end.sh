# SPDX-License-Identifier: GPL-2.0-only
# A stand-alone converter does not light a boot splash again after a suspend, even if its brightness
# is written before or after. panel-simple is not loaded until the end, so VCC stays on through the
# suspend. It then keeps VCC for a second after the signal.
#: boards s370+ldb+standalone+simple+splash
#: only 6.12
#: with untouched written-before written-after
#: manual
#: broken no-signal all-off
#: held blon-to-pwm-off pwm-off-first
modprobe innolux-pid-backlight
sleep 1; expect 1 pin blon
[ $with != written-before ] || brightness 60
sleep_and_wake
[ $with != written-after ] || brightness 60
stays_dark
expect 0 pin vbl
load_drivers; on; lit; off; soon 0 pin vcc
