# BLON is still an input, and a resistor raises it with no picture. The converter goes off in order.
#: boards s370+ldb+half-on
#: manual
#: broken signal-to-light
#: held blon-to-pwm-off blon-to-vbl-off
drive blon 1; sleep 1
modprobe panel-innolux-pid
expect 0 pin blon
soon off state converter; expect 0 pin vbl
load_drivers
