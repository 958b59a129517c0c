# SPDX-License-Identifier: GPL-2.0-only
# If the upstream regulator has off-on-delay-us, our supply holds no regulator lock during the off
# time. If that regulator will not go off, our supply retries.
#: boards s370+ldb+standalone+hasty+supply+switch-rests
#: held vcc-off-time signal-off-to-vcc-off
#: needs KPROBES
#: excused no-signal signal-to-light dark-to-signal-off
#: allow cannot turn (VCC|VBL) off|Skipping (disable|unprepare) of already
now() { awk '{ print int($1 * 1000) }' /proc/uptime; }
on; lit; off; soon 0 pin vcc
start=$(now); supplies_enabled >/dev/null
[ $(($(now) - start)) -lt 700 ] || fail "the regulators were locked"

on; lit; inject 100 0 regulator_disable; off; sleep 1; expect 1 pin vcc
inject 0; soon 0 pin vcc
