# SPDX-License-Identifier: GPL-2.0-only
# Changes of mode do not prolong the wait for a receiver that has gone.
#: boards s350+vbyone s750+vbyone
#: held no-signal
#: allow no link: HTPDN stays high|lock lost
on; lit; sleep 1.5
drive htpdn 1; drive lockn 1; sleep 0.2
for khz in 400 800 1200 1600 2000 2400; do
	retime $khz; sleep 0.03
done
soon 0 pin vcc
drive htpdn 0; drive lockn 0; lit
