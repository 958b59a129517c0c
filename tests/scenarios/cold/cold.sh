# SPDX-License-Identifier: GPL-2.0-only
# Behind our bridge, the S850 starts only above -20 C, runs down to -30, and lights by itself when it may.
#: boards s850+vbyone+ambient
#: quick s850+vbyone+ambient
#: kernels 5.10 6.1 7.3
#: no-console a client that does nothing has to be enough
#: held vcc-to-signal signal-off-to-vcc-off all-off
#: allow panel: too cold
cold() { cat $panel/too_cold; }
powerless() {
	soon 0 pin vcc; soon 0 pin vbl; expect 0 pin tx_run
	forget; sleep 6
	expect 0 count_logged "regulator_enable_complete:|too cold"
}
listen $panel/too_cold >/tmp/events &
soon watching cat /tmp/events
kms modes >/tmp/modes

# The start reads the sensor, and does not wait for the next look.
ambient -20000; head -n 1 /tmp/modes | kms set
expect 1 cold; expect 0 count_logged "regulator_enable_complete: name=(vcc|vbl|tx)"
sleep 5; expect 1 count_logged "too cold: ambient-thermal is at -20000 mC"
powerless
# Once it has been too cold, it takes a degree more.
ambient -19000; powerless
ambient -18875; lit; expect 0 cold
announced TOO_COLD=1; announced TOO_COLD=0
kill $!

forget; ambient -30000; sleep 5; retime 400; lit; sleep 5; expect 1 pin blon
expect 0 count_logged "regulator_disable_complete: name=vcc|too cold"

ambient -30125; soon 1 cold; powerless
ambient -25000; powerless
ambient 0; lit

# A resume is a start.
ambient -25000; sleep_and_wake; expect 1 cold; powerless
ambient 0; lit

# What was turned off meanwhile stays off.
ambient -35000; soon 1 cold; powerless
off; ambient 0; soon 0 cold; powerless
on; lit; off; all_off
