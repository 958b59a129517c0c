# SPDX-License-Identifier: GPL-2.0-only
# A stand-alone converter avoids the forbidden duty cycles, works as a cooling device, restarts
# after a fault, and goes off in order when it is unbound.
#: boards s850+vbyone+standalone
#: held pwm-duty pwm-frequency blon-to-pwm-off pwm-off-first
#: allow reports a fault|callbacks suppressed
light=/sys/class/backlight/backlight
on; lit; sleep 0.2
for level in 1 50 97 98 99 100; do
	brightness $level; sleep 0.05
done

cooling 7; expect 30 cat $light/actual_brightness
cooling 10; soon 0 pin vbl
cooling 0; lit; sleep 0.5

drive err 1; soon 0 pin blon; soon 0 pin vbl
drive err 0; lit

close_card; unbind backlight
expect 0 pin blon; expect 0 pin vbl
