# SPDX-License-Identifier: GPL-2.0-only
# Weston is started in the cold after the daily rest. The panel lights once it is warm.
#: boards s370+ldb+ambient
#: application weston
#: no-console As docs/boot-logo.md advises.
#: held vcc-to-signal signal-to-light
#: allow panel: too cold
start_application weston; keeps_flipping; lit
stop_application; all_off

ambient -25000; sleep 3
start_application weston; keeps_flipping; dark_from_cold; stays_dark
ambient 20000; shows_new_frames; expect 0 failed_flips; innolux-pid-health
