# SPDX-License-Identifier: GPL-2.0-only
# A splash that no modeset ever replaced still ends in order.
#: boards s370+lvds2+splash
#: with suspend unbind poweroff
#: no-console It would replace the splash at once; one with a deferred take-over does not.
#: held dark-to-signal-off signal-off-to-vcc-off blon-to-vbl-off
brightness 20; soon 20 state level
case $with in
suspend) sleep_and_wake; stays_dark; on; lit ;;
unbind) unbind panel; expect 0 pin vcc ;;
esac
