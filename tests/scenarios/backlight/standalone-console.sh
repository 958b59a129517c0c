# SPDX-License-Identifier: GPL-2.0-only
# A stand-alone converter that no panel driver has enabled stays off, despite the console's unblank
# and a write to bl_power.
#: boards s370+ldb+standalone+spare-backlight
#: kernels 5.10 6.1 7.3
spare=/sys/class/backlight/spare
console 1; lit; put 0 $spare/bl_power; put 1 $spare/brightness; sleep 2
expect 0 first_line "$expander/sim_gpio20/value"
