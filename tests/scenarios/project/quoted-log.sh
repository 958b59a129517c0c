# SPDX-License-Identifier: GPL-2.0-only
# A script may print the kernel's log. `trace` must not count the quoted events a second time.
#: boards s370+ldb
#: held vcc-to-signal
on; lit; off; all_off
dmesg | grep gpio_value
