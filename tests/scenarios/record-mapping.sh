# SPDX-License-Identifier: GPL-2.0-only
# A capture shows JEIDA going to an open SELLVDS, as docs/troubleshooting.md says.
#: boards s370+ldb+jeida24+open-select s370+lvds2+jeida24+open-select
#: cmdline drm_kms_helper.fbdev_emulation=1
#: hook open-sellvds
soon 0 eval '[ -e /sys/class/graphics/fb0/blank ]; echo $?'
sh /record.sh >/out/capture.txt
