# SPDX-License-Identifier: GPL-2.0-only
# While the transmitter will not stop, `status` is "stuck", and innolux-pid-health fails.
#: boards v500+lvds4+supply-only
#: allow encoder: cannot turn the supply off|panel: VCC stays on
on; lit
inject 1000 0 regulator_disable
off; sleep 20; expect 1 pin tx_power; expect 1 pin vcc; expect stuck status
innolux-pid-health && code=0 || code=$?
inject 0; sleep 65; all_off; expect off status; expect 1 cat $panel/fault_count
[ $code = 1 ] || fail "innolux-pid-health found no fault while the transmitter would not stop"
