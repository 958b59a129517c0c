# SPDX-License-Identifier: GPL-2.0-only
# Linux starts with the pins as the exported script leaves them in a real U-Boot. The logo stays up
# until the application's first frame. The screen is then dark once, for no longer than the rules
# require.
#: boards s370+ldb+s370-to-u-boot s350+vbyone+s350-to-u-boot s750+vbyone+s750-to-u-boot
#: boards s850+vbyone+s850-to-u-boot s370+ldb+inverted+s370-inverted-to-u-boot
#: no-console its first modeset would end the logo, as docs/boot-logo.md says
#: manual
#: hook dark-once
#: held dark-to-signal-off signal-to-light blon-to-pwm-off pwm-to-blon
coldplug; soon 1 has_card; sleep 40
# The level for the script's 50 %
case $board in s370*) level=48 ;; *) level=49 ;; esac
expect $level cat $light/brightness
log "vboard: application"
on; lit; sleep 2
