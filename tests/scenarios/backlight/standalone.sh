# SPDX-License-Identifier: GPL-2.0-only
# The converter as a device of its own keeps its rules through a panel's whole life.
#: boards s370+ldb+standalone s350+vbyone+standalone s750+vbyone+standalone s850+vbyone+standalone
#: with cycle suspend reboot
#: kernels 5.10 6.1 7.3
#: quick s370+ldb+standalone
#: held pwm-to-blon blon-to-pwm-off all-off
live $with
