# ERR, HTPDN and LOCKN on a chip that interrupts on rising edges, on falling ones, or on none.
#: boards s750+vbyone+quirks
#: with 1 2 0
#: manual
#: held loss-to-dark hpd-first
#: allow Setting trigger mode|lock lost|reports a fault|no link: HTPDN stays high
put $with /sys/module/standin_quirks/parameters/edges
load_drivers
drive htpdn 1; drive lockn 1
on; stays_dark 0.3
drive htpdn 0; soon 1 pin tx_run
drive lockn 0; lit; sleep 0.5
# An ERR fault and a loss of lock are both rising edges, so that edge is enough to avoid polling.
[ $with != 1 ] || steady
drive lockn 1; soon 0 pin blon
drive lockn 0; lit; sleep 0.5
drive err 1; soon 1 cat $panel/backlight_fault
drive err 0; lit; soon 0 cat $panel/backlight_fault
off; all_off; steady
