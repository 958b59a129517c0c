# SPDX-License-Identifier: GPL-2.0-only
# The life cycle of our panel driver, with VCC from our supply.
#: boards s370+ldb+supply
#: with cycle suspend unbind reboot
#: quick s370+ldb+supply
#: kernels 5.10 6.1 7.3
#: held vcc-to-signal signal-off-to-vcc-off vcc-off-time no-signal all-off
live $with
