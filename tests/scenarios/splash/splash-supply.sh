# SPDX-License-Identifier: GPL-2.0-only
# Our supply takes over a boot splash without changing a pin, and keeps VCC on when the regulator
# core turns unused regulators off.
#: boards s370+ldb+splash+supply
#: manual
#: held signal-off-to-vcc-off
modprobe panel-innolux-pid
sleep 40
expect 0 count_logged "regulator_disable_complete: name=(vcc|vbl)"
expect 1 pin vcc; expect 1 pin blon
load_drivers; on; lit; off; all_off; soon 0 pin vcc
