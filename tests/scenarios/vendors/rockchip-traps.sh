# SPDX-License-Identifier: GPL-2.0-only
# The driver logs two device tree mistakes that are specific to Rockchip's kernels. The mistake that
# would corrupt memory fails the probe.
#: boards s370+ldb+rockchip-traps
#: manual
#: unchecked
#: allow panel: .*must not include simple-panel|probe (with driver|of panel)|one-port: ports
modprobe panel-innolux-pid
logged "panel: .*compatible: must not include simple-panel"
[ ! -e $panel/driver ]
logged "one-port: ports: give both; with one, the RK3568 swaps odd and even pixels"
