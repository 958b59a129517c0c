# SPDX-License-Identifier: GPL-2.0-only
# Behind panel-simple, no rule of the converter is broken. panel-simple itself breaks two rules of
# VCC: it keeps VCC on for a second after the signal, and at power-off.
#: boards s370+ldb+standalone+simple
#: only 6.12
#: quick s370+ldb+standalone+simple
#: broken no-signal all-off
#: held vbl-to-pwm vbl-to-blon pwm-to-blon blon-to-pwm-off pwm-off-first signal-to-light
for pause in 0 0.1 0.3 2; do
	on; lit; off; expect 0 pin blon; sleep $pause
done
expect 0 pin vbl

# A write to bl_power does not light a panel that its driver has turned off.
put 0 /sys/class/backlight/backlight/bl_power; stays_dark 1
on; lit
