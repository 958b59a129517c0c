# SPDX-License-Identifier: GPL-2.0-only
# Reboot while lit, starting and stopping, on the boards that power-down.sh does not cover.
#: boards v500+lvds4 s370+lvds2+phys s750+codec+switch s370+ldb+always-on+floating
#: kernels 5.10
#: quick v500+lvds4
#: with shining supplying darkening
#: held all-off
open_card
finish reboot "$with"
