# SPDX-License-Identifier: GPL-2.0-only
# One commit turns two panels on. The panel that gets VCC first must not wait twice for VCC to
# settle, once in our supply and once in the panel driver.
#: boards s370+two-panels+supply+switch-rests+long-delays+supply-long-delays
#: only 6.12
#: manual
# Print the time, in ms, of the last log line that matches.
logged_at() { dmesg | awk -F '[][]' "/$1/ { ms = \$2 * 1000 } END { print int(ms) }"; }
modprobe panel-innolux-pid; soon 1 has_card; open_card
on; OUTPUT=1 on; lit; kms all 0; sleep 4
forget; kms all 1; lit
waited=$(($(logged_at "LVDS-1 had no signal") - $(logged_at "enable_complete: name=vcc")))
echo "from VCC to signal: $waited ms"
[ $waited -ge 300 ]
[ $waited -lt 600 ]
