# SPDX-License-Identifier: GPL-2.0-only
# The health command's lines, metrics and exit codes.
#: boards s850+vbyone+standalone+ambient
#: hook metrics
#: allow reports a fault
on; lit; sleep 1.5
innolux-pid-health >/tmp/lines
grep -Ex "panel: lit lit_seconds=[1-9] power_cycles=[1-9] fault_count=0" /tmp/lines
grep -Ex "backlight: lit lit_seconds=[1-9] fault_count=0" /tmp/lines

cooling 3; ambient -1500; soon -1500 cat $panel/ambient_temp
drive err 1; soon backlight-fault status
refused innolux-pid-health
innolux-pid-health --prometheus >/out/metrics
expect 2 grep -c 'status="backlight-fault"} 1$' /out/metrics
expect 2 grep -c '^innolux_pid_status.* 1$' /out/metrics
grep -x 'innolux_pid_faults_total{device="panel"} 1' /out/metrics
grep -x 'innolux_pid_brightness{device="backlight"} 100' /out/metrics
grep -x 'innolux_pid_brightness_cap{device="backlight"} 70' /out/metrics
grep -x 'innolux_pid_ambient_celsius{device="panel"} -1500e-3' /out/metrics
grep -x 'innolux_pid_rated_life_seconds{device="panel"} 108000000' /out/metrics
drive err 0
version=$(cat /sys/module/innolux_pid_backlight/version)
expect "$version" cat /sys/module/multilink_encoder/version
grep -x "innolux_pid_info{version=\"$version\"} 1" /out/metrics
expect "innolux-pid $version" innolux-pid-health --version

close_card; unbind panel
refused innolux-pid-health >/tmp/lines
grep -x "panel: no-driver" /tmp/lines
