# SPDX-License-Identifier: GPL-2.0-only
# While an output will not go off, `status` is "stuck", and innolux-pid-health fails.
#: boards s370+lvds2+quirks
#: with blon sellvds
#: excused no-signal dark-to-signal-off
#: allow panel: cannot turn
on; lit; stick $with; off; sleep 30
expect 1 pin $with; expect 1 pin vcc; expect stuck status
innolux-pid-health && code=0 || code=$?
unstick; sleep 65; all_off; expect off status; expect 1 cat $panel/fault_count
[ $code = 1 ] || fail "innolux-pid-health found no fault while $with was stuck high"
