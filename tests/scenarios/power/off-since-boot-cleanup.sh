# SPDX-License-Identifier: GPL-2.0-only
# If VCC has regulator-boot-on but is found off, it has not been off since boot: the regulator core
# has turned it off as unused.
#: boards s370+ldb+off-since-boot+vcc-boot-on
#: manual
#: allow off-since-boot: ignored
#: held vcc-off-time
sleep 25; soon 0 pin vcc
coldplug; lit
logged "off-since-boot: ignored; the supply has regulator-boot-on"
