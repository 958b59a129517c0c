# SPDX-License-Identifier: GPL-2.0-only
# Sensor noise around the limit changes too_cold only once. A brief read failure is no fault.
#: boards s370+ldb+ambient
#: allow panel: (too cold|sensor fault)|thermal_zone0
open_card; forget
for _ in 1 2 3 4 5; do
	ambient -20125; sleep 2.1; ambient -20000; sleep 2.1
done
expect 1 count_logged "too cold|warm enough"

ambient 0; soon 0 cat $panel/too_cold; sleep 3; forget
put 2 /sys/module/standin_thermometer/parameters/failures; sleep 5
expect 0 count_logged "sensor fault"
