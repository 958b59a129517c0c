# SPDX-License-Identifier: GPL-2.0-only
# record.sh and `innolux-pid trace`, as docs/tool.md tells a user to run them
#: boards s370+ldb s750+vbyone v500+lvds4 s370+sn65dsi84+fuse
#: quick s370+ldb
#: kernels 5.10 6.1 7.3
#: hook capture
console 1; lit
sh /record.sh >/out/capture.txt
