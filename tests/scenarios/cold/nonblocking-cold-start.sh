# SPDX-License-Identifier: GPL-2.0-only
# The S850 may run at -25 C, but must not be powered up again, even right after a non-blocking
# commit that turns it off.
#: boards s850+codec+ambient
#: with blocking nonblocking
#: allow panel: too cold
on; lit; ambient -25000; sleep 3; expect 1 pin blon
forget
if [ $with = blocking ]; then kms dpms 0; else NONBLOCK=1 kms dpms 0; fi
refused kms dpms 1; sleep 5
logged "regulator_disable_complete: name=vcc"
expect 0 count_logged "regulator_enable_complete: name=vcc"
