# SPDX-License-Identifier: GPL-2.0-only
# A mistake in the supply's node fails its probe, with a line that names the property.
#: boards s370+ldb+wrong-supplies
#: manual
#: unchecked
#: allow ^innolux-pid-supply.* (error -|probe with driver|probe of)
modprobe panel-innolux-pid
logged "no-switch: .*vin-supply: missing"
logged "one-delay: .*innolux,delays-ms: must have 5 cells"
