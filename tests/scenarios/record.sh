# SPDX-License-Identifier: GPL-2.0-only
# record.sh and `innolux-pid trace`, as docs/tool.md tells a user to run them
#: boards s370+ldb s750+vbyone v500+lvds4
#: kernels 6.1 7.3
#: cmdline drm_kms_helper.fbdev_emulation=1
#: hook capture
soon 0 eval '[ -e /sys/class/graphics/fb0/blank ]; echo $?'
put 0 /sys/class/graphics/fb0/blank; lit
sh /record.sh >/out/capture.txt
