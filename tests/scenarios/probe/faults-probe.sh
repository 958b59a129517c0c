# SPDX-License-Identifier: GPL-2.0-only
# Each call that the probes make fails in turn. The error is logged, and the next probe works.
#: boards s850+vbyone s370+lvds2+phys
#: manual
#: allow (panel|encoder): (.*cannot|probe with driver)
modprobe -a panel-innolux-pid multilink-encoder
calls=0
while :; do
	unbind panel; forget
	inject 1 $calls
	rebind panel encoder
	injected || break
	# dev_err_probe() is silent for -ENOMEM, which the driver core logs instead.
	logged "(panel|encoder): .*(cannot|polled|failed with error -12)"
	expect 0 supplies_enabled; expect 0 pin vcc
	rebind panel encoder
	soon idle link state
	calls=$((calls + 1))
done
inject 0
[ $calls -gt 25 ]
load_drivers; on; lit; off; all_off
no_leaks
