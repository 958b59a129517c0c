# SPDX-License-Identifier: GPL-2.0-only
# A panel that stays dark for good, since its mode has become illegal, must not be "starting" and healthy.
#: boards s370+codec+adjuster s370+lvds2+adjuster
#: allow panel: cannot|it has become illegal|bridge does not provide bus format|Please fix bridge driver
put 50 /sys/module/standin_adjuster/parameters/percent
on; logged "cannot light up: the mode has become illegal"
stays_dark 5; expect bad-mode status; expect 1 cat $panel/fault_count
refused innolux-pid-health
put 100 /sys/module/standin_adjuster/parameters/percent; off; on; soon lit status
