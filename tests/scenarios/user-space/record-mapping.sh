# SPDX-License-Identifier: GPL-2.0-only
# A capture shows JEIDA going to an open SELLVDS, as docs/troubleshooting.md says.
#: boards s370+ldb+jeida24+open-select s370+lvds2+jeida24+open-select
#: boards s370+sn65dsi84+jeida24+open-select
#: hook open-sellvds
console 1; lit
sh /record.sh >/out/capture.txt
