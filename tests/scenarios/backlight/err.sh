# SPDX-License-Identifier: GPL-2.0-only
# ERR is ignored while the converter starts. After that, a fault turns the backlight off, is
# reported to user space, and is retried.
#: boards s850+vbyone
#: quick s850+vbyone
#: with interrupt polled
#: manual
#: allow reports a fault|keeps failing|callbacks suppressed
[ "$with" = interrupt ] || inject 1 0 gpiod_to_irq
load_drivers
listen $panel/backlight_fault >/tmp/events &
soon watching cat /tmp/events
drive err 1; on; sleep 0.4; drive err 0; lit; sleep 1
expect 0 cat $panel/backlight_fault

forget; drive err 1
soon 1 cat $panel/backlight_fault; soon 0 pin vbl
soon 4 state trips; soon 5 state trips
expect 1 count_logged "the backlight converter keeps failing"
announced BACKLIGHT_FAULT=1

# The retry now comes after six seconds, with no new request from user space.
drive err 0; stays_dark 3; lit
soon 0 cat $panel/backlight_fault
announced BACKLIGHT_FAULT=0
kill $!
