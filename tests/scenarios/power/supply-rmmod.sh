# SPDX-License-Identifier: GPL-2.0-only
# The module can be unloaded even when its panel takes VCC from the module's own supply driver.
#: boards s370+ldb+supply
#: held signal-off-to-vcc-off vcc-off-time
on; lit; close_card
rmmod panel-innolux-pid
expect 0 pin vcc
modprobe panel-innolux-pid; rebind; blank_console; on; lit
