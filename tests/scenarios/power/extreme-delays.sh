# SPDX-License-Identifier: GPL-2.0-only
# The shortest and the longest delays that a board may give keep every rule, in commits and in a fault.
#: boards s350+vbyone+ambient+min-delays s370+ldb+ambient+min-delays
#: boards s350+vbyone+ambient+max-delays s370+ldb+ambient+max-delays
#: no-console its first modeset would take longer than the board waits for the card
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time no-signal
#: allow panel: too cold
case $board in *max*) wait=11 ;; *) wait=0.1 ;; esac
on; sleep $wait; lit
retime 400; sleep $wait; lit
ambient -35000; sleep $wait; sleep $wait; dark_from_cold
ambient 20000; sleep $wait; sleep $wait; sleep $wait; lit
off; all_off
