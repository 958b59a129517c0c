# SPDX-License-Identifier: GPL-2.0-only
# The panel driver needs no bridge of ours.
#: boards s350+codec v500+codec s750+codec s850+codec
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
on; lit
off; all_off
on; lit
