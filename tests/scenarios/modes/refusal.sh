# SPDX-License-Identifier: GPL-2.0-only
# An illegal mode from user space powers nothing, and the DRM debug log says why.
#: boards s370+lvds2
#: kernels 5.10 6.1 7.3
open_card
put 4 /sys/module/drm/parameters/debug
echo 136125 1920 2008 2052 2200 1080 1084 1089 1125 5 | refused kms set
put 0 /sys/module/drm/parameters/debug
logged "frame rate is 55 Hz, 2 Hz below the minimum of the 60 Hz table"
expect 0 pin vcc
echo 145000 1920 2008 2052 2200 1080 1084 1089 1125 5 | kms set
lit
