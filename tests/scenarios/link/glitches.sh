# SPDX-License-Identifier: GPL-2.0-only
# A glitch on LOCKN, and a storm of them, break no rule and do not flood the log.
#: boards s850+vbyone s350+vbyone
#: quick s850+vbyone
#: held loss-to-dark
#: allow lock lost|callbacks suppressed
on; lit
drive lockn 1; drive lockn 0; soon 1 link losses; lit
forget
for i in $(seq 200); do
	drive lockn 1; drive lockn 0
	[ $((i % 20)) != 0 ] || sleep "0.$((i / 20 % 8))"
done
[ "$(link losses)" -gt 100 ]
[ "$(count_logged "lock lost")" -le 30 ]
lit
