# SPDX-License-Identifier: GPL-2.0-only
# In U-Boot's sandbox, the exported scripts keep the converter's rules while each of their steps
# fails, or a command is missing. The hook checks that. Linux then starts from a converter that is off.
#: boards s370+lvds2+s370-off-to-u-boot
#: hook u-boot-failures
#: manual
coldplug; soon 1 has_card; lit; console 0; all_off
