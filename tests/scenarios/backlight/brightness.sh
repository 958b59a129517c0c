# SPDX-License-Identifier: GPL-2.0-only
# Every brightness level works, on a fine PWM and a coarse one. A level that is written while the
# panel is off is only stored.
#: boards s370+ldb s350+vbyone+coarse s850+vbyone+coarse+inverted
#: quick s370+ldb
#: held pwm-duty pwm-frequency pwm-still blon-off-time
brightness 30; stays_dark; expect 0 pin vbl
on; lit; expect 30 state level
sleep 0.5
for level in $(seq 100); do
	brightness "$level"; soon "$level" state level
done
brightness 0; soon off state converter; expect 1 pin vcc
brightness 1; lit
put 4 $light/bl_power; soon 0 pin blon
put 0 $light/bl_power; lit
for level in $(seq 300); do
	brightness $((level * 7 % 3 * 50)); sleep "0.0$((level % 10))"
done
brightness 42; lit; soon 42 state level
