# SPDX-License-Identifier: GPL-2.0-only
# The script u-boot-off leaves the converter off and VCC on. The panel stays dark until Linux's
# first modeset.
#: boards s370+ldb+s370-off-to-u-boot s750+vbyone+s750-off-to-u-boot
#: no-console its first modeset would light the panel
#: manual
#: held vbl-to-pwm pwm-to-blon signal-to-light signal-off-to-vcc-off
coldplug; soon 1 has_card
stays_dark 5; expect 0 pin vbl
on; lit; off; all_off
