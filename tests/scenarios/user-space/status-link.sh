# SPDX-License-Identifier: GPL-2.0-only
# No lock, lost lock and no receiver are all "no-link".
#: boards s750+vbyone
#: with lockn htpdn
#: allow no link|lock lost
drive $with 1
on; expect starting status
soon no-link status
for _ in $(seq 40); do
	expect no-link status; sleep 0.2
done
expect 1 cat $panel/fault_count
drive $with 0; soon lit status

drive lockn 1; soon no-link status
drive lockn 0; soon lit status
expect 2 cat $panel/fault_count
