# SPDX-License-Identifier: GPL-2.0-only
# A VCC with regulator-boot-on that is found off has not been off since boot: the core's clean-up has cut it.
#: boards s370+ldb+off-since-boot+vcc-boot-on
#: manual
#: allow off-since-boot: ignored
#: held vcc-off-time
sleep 25; soon 0 pin vcc
coldplug; lit
logged "off-since-boot: ignored; the supply has regulator-boot-on"
