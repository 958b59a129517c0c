# SPDX-License-Identifier: GPL-2.0-only
# While the transmitter will not stop, the panel is dark and keeps VCC. VCC goes off at a later
# turn-off, or when the bridge's own retry succeeds.
#: boards v500+lvds4+supply-only s350+vbyone+supply-only
#: held signal-off-to-vcc-off
#: allow encoder: cannot turn the supply off|panel: VCC stays on
on; lit
inject 1000 0 regulator_disable
off; logged "VCC stays on"; stays_dark
expect 1 pin tx_power; expect 1 pin vcc
on; lit; inject 0; off; all_off
expect 0 pin vcc

on; lit
inject 1000 0 regulator_disable
off; stays_dark; expect 1 pin vcc
inject 0; soon 0 pin vcc; all_off
