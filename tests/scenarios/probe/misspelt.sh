# SPDX-License-Identifier: GPL-2.0-only
# Each pin that is not wired, and each unknown property, is logged once. The panel still works.
#: boards s370+ldb+misspelt
#: allow unknown property
expect 1 count_logged "panel: fault-gpios: unknown property"
expect 1 count_logged "panel: backlight-supply: not given"
expect 1 count_logged "panel: backlight-fault-gpios: not given"
expect 3 count_logged "unknown property|not given"
on; lit
