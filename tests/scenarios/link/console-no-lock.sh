# The console answers each hotplug event with a modeset. If the link never locks, those modesets
# must not cycle VCC forever.
#: boards s750+vbyone
#: kernels 5.10 6.1 7.3
#: manual
#: allow no link: LOCKN stays high
drive lockn 1
coldplug; soon 1 has_card
sleep 30
starts=$(count_logged "regulator_enable_complete: name=vcc")
case $starts in 1 | 2) ;; *) fail "VCC came on $starts times" ;; esac
drive lockn 0; lit
sleep 10; expect 1 pin blon
expect $starts count_logged "regulator_enable_complete: name=vcc"
