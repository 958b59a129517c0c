# SPDX-License-Identifier: GPL-2.0-only
# After the panel's probe has failed for good, nothing can stop the boot loader's signal, so VCC
# stays on. Only unloading the module turns VCC off.
#: boards s370+ldb+splash+wrong-period
#: manual
#: broken signal-off-to-vcc-off all-off
#: held blon-to-pwm-off pwm-off-first
#: allow pwms: a period|probe with driver
modprobe panel-innolux-pid; sleep 40
was_lowered blon; expect 0 pin vbl; expect 1 pin vcc
rmmod panel_innolux_pid; expect 0 pin vcc
