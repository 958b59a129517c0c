# SPDX-License-Identifier: GPL-2.0-only
# The trip point of examples/thermal-zone.dtsi dims the backlight. Above the highest ambient
# temperature, the driver turns the backlight off.
#: boards s850+vbyone+housing
#: allow panel: too hot
brightness 100; on; lit
ambient 61000; soon 90 state level
ambient 71000; soon off state converter; expect too-hot status
# The thermal governor lowers the cooling state by one step at each reading.
ambient 25000; sleep 30; lit; soon 100 state level
