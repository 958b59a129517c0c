# SPDX-License-Identifier: GPL-2.0-only
# The example's trip dims the light, and the driver puts it out above the highest ambient temperature.
#: boards s850+vbyone+housing
#: allow panel: too hot
brightness 100; on; lit
ambient 61000; soon 90 state level
ambient 71000; soon off state converter; expect too-hot status
# The kernel gives the light back one step at each reading.
ambient 25000; sleep 30; lit; soon 100 state level
