# SPDX-License-Identifier: GPL-2.0-only
# A stand-alone converter keeps its rules through a power cycle, a suspend and a reboot.
#: boards s370+ldb+standalone s350+vbyone+standalone s750+vbyone+standalone s850+vbyone+standalone
#: with cycle suspend reboot
#: kernels 5.10 6.1 7.3
#: quick s370+ldb+standalone
#: held pwm-to-blon blon-to-pwm-off all-off
live $with
