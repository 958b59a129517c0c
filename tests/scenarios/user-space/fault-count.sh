# SPDX-License-Identifier: GPL-2.0-only
# A fault that lasts is counted once, through modesets, blanks and other faults.
#: boards s370+ldb+ambient s850+vbyone+ambient
#: allow too cold|too hot|reports a fault|keeps failing|callbacks suppressed
on; soon lit status
drive err 1; soon backlight-fault status
retime 400; sleep 3; off; on; sleep 3; expect backlight-fault status
ambient -35000; soon too-cold status; retime 800; sleep 1
ambient 20000; soon backlight-fault status
expect 2 cat $panel/fault_count
drive err 0; soon lit status

# A second hot spell is a second fault, though no picture came between the two.
ambient 85000; soon too-hot status; off
ambient 20000; sleep 3; ambient 85000; sleep 3; on; soon too-hot status
expect 4 cat $panel/fault_count
