# SPDX-License-Identifier: GPL-2.0-only
# Behind our bridge, the S850 starts only above -20 C, and runs down to -30 C. It lights by itself
# once it is warm enough.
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

# A turn-on reads the sensor itself, and does not rely on the last poll.
ambient -20000; head -n 1 /tmp/modes | kms set
expect 1 cold; expect 0 count_logged "regulator_enable_complete: name=(vcc|vbl|tx)"
sleep 5; expect 1 count_logged "too cold: ambient-thermal is at -20000 mC"
powerless
# After being too cold, the panel must be one degree above the limit.
ambient -19000; powerless
ambient -18875; lit; expect 0 cold
announced TOO_COLD=1; announced TOO_COLD=0
kill $!

forget; ambient -30000; sleep 5; retime 400; lit; sleep 5; expect 1 pin blon
expect 0 count_logged "regulator_disable_complete: name=vcc|too cold"

ambient -30125; soon 1 cold; powerless
ambient -25000; powerless
ambient 0; lit

# A resume counts as a start, so the limit of -20 C applies.
ambient -25000; sleep_and_wake; expect 1 cold; powerless
ambient 0; lit

# A display that is turned off during the cold stays off afterwards.
ambient -35000; soon 1 cold; powerless
off; ambient 0; soon 0 cold; powerless
on; lit; off; all_off
