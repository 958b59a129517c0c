# SPDX-License-Identifier: GPL-2.0-only
# The values of `status` with no fault, the counters, and the notifications of a change.
#: boards s370+ldb s850+vbyone+standalone
#: quick s370+ldb
#: kernels 5.10 6.1 7.3
#: cpus 2
sleep 2
expect off status
cycles=$(cat $panel/power_cycles)
seconds=$(cat $panel/lit_seconds)
listen $panel/status >/tmp/events &
listener=$!
soon watching cat /tmp/events

on; expect starting status
soon lit status; expect 1 pin blon
announced STATUS=starting; announced STATUS=lit
sleep 10
brightness 0; soon dark status; expect 0 pin blon
sleep 5
[ $(($(cat $panel/lit_seconds) - seconds)) -ge 10 ]
[ $(($(cat $panel/lit_seconds) - seconds)) -le 12 ]
brightness 50; soon lit status
retime 400; soon lit status
off; expect off status
expect $((cycles + 1)) cat $panel/power_cycles

# This commit blocks for the off time. Reading `status` must not block meanwhile.
on & sleep 0.3
expect starting status; expect 0 pin vcc
wait $!; soon lit status
expect $((cycles + 2)) cat $panel/power_cycles
expect 0 cat $panel/fault_count
kill $listener
