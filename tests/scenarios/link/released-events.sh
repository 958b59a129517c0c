# SPDX-License-Identifier: GPL-2.0-only
# A transmitter that was written against a release powers the panel down and up with its events.
# The stand-in has no signal of its own to stop, so the rules cannot be checked.
#: boards s750+codec
#: unchecked
send() { put $1 /sys/module/standin_released_link/parameters/event; }
up=0 stopping=2 abandoned=3 retry=5
on; lit; modprobe standin-released-link
send $stopping; expect 0 pin blon; expect 1 pin vcc
send $abandoned; expect 0 pin vcc; stays_dark 3; expect 0 pin vcc
send $retry; expect 1 pin vcc; stays_dark
send $up; lit
off; all_off
