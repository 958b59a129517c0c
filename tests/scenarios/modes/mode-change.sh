# A change of mode turns the backlight and the signal off, but keeps VCC on. A real turn-off also
# turns VCC off.
#: boards s370+ldb s350+vbyone s350+codec v500+lvds4 s850+vbyone s370+lvds2+phys
#: quick s370+ldb
#: kernels 5.10 6.1 7.3
#: held dark-to-signal-off signal-to-light no-signal
#: hook prompt-off
[ ! -e $panel/local_dimming ] || put 1 $panel/local_dimming
on; lit; forget
retime 500; expect 0 pin blon; lit
retime 1000; retime 1500; sleep 0.35; retime 2000; lit
expect 0 count_logged "regulator_disable_complete: name=vcc"
kms dpms 0; expect 0 pin vcc
kms dpms 1; lit
off; expect 0 pin vcc
