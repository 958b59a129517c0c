# SPDX-License-Identifier: GPL-2.0-only
# innolux,delays-ms replaces the default delays, for `trace` too. The module parameter `delays`
# overrides the property.
#: boards s370+ldb+own-delays
#: kernels 5.10
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
delays=/sys/module/panel_innolux_pid/parameters/delays
on; lit; off; on; lit
expect 40,500,100,20,1000 state delays-ms
put 50,600,200,30,1100 $delays
off; on; lit; expect 50,600,200,30,1100 state delays-ms
put default $delays
off; on; lit; expect 40,500,100,20,1000 state delays-ms
