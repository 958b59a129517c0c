# SPDX-License-Identifier: GPL-2.0-only
# record.sh finds the pins of a node however the kernel lets a board spell them.
#: boards s370+ldb+other-spellings
sh /record.sh -p -n other >/tmp/found
grep "pin sellvds gpio" /tmp/found
grep "pin tx-enable gpio" /tmp/found
grep -x "innolux-pid: pin pwm pwm 0.0 period=6250000" /tmp/found
