# SPDX-License-Identifier: GPL-2.0-only
# The S370 prefers the 540 lines that it shows, unless panel-timing asks for 1080.
#: boards s370+ldb s370+sn65dsi84 s370+lvds2 s370+ldb+full-raster
#: quick s370+ldb
case $board in *full-raster) lines=1080 height=509 ;; *) lines=540 height=254 ;; esac
expect "148500 1920 2008 2052 2200 $lines 1084 1089 1125 5" eval 'kms modes | head -n 1'
expect 2 eval 'kms modes | grep -c " 1080 "'
expect 904x$height kms size
expect 1920,$lines cat /sys/class/graphics/fb0/virtual_size
on; lit
