# SPDX-License-Identifier: GPL-2.0-only
# The module parameter `delays` replaces the default delays. With zeros, `trace` finds the default
# rules broken.
#: boards s370+ldb
#: quick s370+ldb
#: broken vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
#: held vbl-to-pwm pwm-to-blon blon-to-pwm-off blon-to-vbl-off
delays=/sys/module/panel_innolux_pid/parameters/delays
put 0,0,0,0,0 $delays; expect 0,0,0,0,0 cat $delays
on; lit; off
on; lit; off
put default $delays
on; expect 25,600,200,10,1200 state delays-ms
