# SPDX-License-Identifier: GPL-2.0-only
# A panel that gets VCC ahead of the other one of its commit does not wait twice for VCC to settle:
# once in our supply, and once more itself.
#: boards s370+two-panels+supply+switch-rests+long-delays+supply-long-delays
#: only 6.12
#: manual
# When the kernel last logged this, in milliseconds
logged_at() { dmesg | awk -F '[][]' "/$1/ { ms = \$2 * 1000 } END { print int(ms) }"; }
modprobe panel-innolux-pid; soon 1 has_card; open_card
on; OUTPUT=1 on; lit; kms all 0; sleep 4
forget; kms all 1; lit
waited=$(($(logged_at "LVDS-1 had no signal") - $(logged_at "enable_complete: name=vcc")))
echo "from VCC to signal: $waited ms"
[ $waited -ge 300 ]
[ $waited -lt 600 ]
