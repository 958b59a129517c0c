# While HTPDN stays high the panel is powered down, and tried again after ever longer pauses.
#: boards s750+vbyone s350+vbyone s750+vbyone+quirks
#: quick s750+vbyone
#: kernels 7.3
#: manual
#: held no-signal vcc-off-time hpd-first
#: allow no link: HTPDN stays high|Setting trigger mode|request_irq|lock lost
case $board in *quirks) put 0 /sys/module/standin_quirks/parameters/edges ;; esac
load_drivers
drive htpdn 1; drive lockn 1
on; forget; sleep 25
expect 3 count_logged "regulator_enable_complete: name=vcc"
expect 1 count_logged "no link"
expect 0 pin vcc; expect 0 pin tx_run; expect failed link state; expect 1 kms property link-status

drive htpdn 0; drive lockn 0; lit; soon 0 kms property link-status
drive htpdn 1; drive lockn 1; soon 0 pin vcc
off; all_off; steady
