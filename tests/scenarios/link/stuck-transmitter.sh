# SPDX-License-Identifier: GPL-2.0-only
# While the transmitter will not stop, the panel is dark and keeps VCC. VCC goes off at a later
# turn-off, or when the bridge's own retry succeeds.
#: boards v500+lvds4+supply-only s350+vbyone+supply-only
#: held signal-off-to-vcc-off
#: allow encoder: cannot turn the supply off|panel: VCC stays on
on; lit
inject 3 0 regulator_disable
off; injected
expect 1 pin tx_power; expect 1 pin vcc
logged "VCC stays on"; stays_dark
on; lit; off; all_off
expect 0 pin vcc

on; lit
inject 3 0 regulator_disable
off; injected; expect 1 pin vcc
soon 0 pin vcc; all_off
