# The console answers each hotplug with a modeset. Without lock, that must not cycle VCC for ever.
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
