# SPDX-License-Identifier: GPL-2.0-only
# The examples that users copy light their panels.
#: boards bare+s350aj1-le1 bare+v500dk1-p01 bare+s750dk1-k02 bare+s850djj-t03
#: held vcc-to-signal signal-to-light dark-to-signal-off all-off
on; lit
