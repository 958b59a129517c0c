# Behind a fuse or a filter, the delays count from when the upstream regulator really switches.
#: boards s370+ldb+fuse s370+lvds2+supply-only+tx-fuse+fuse
#: kernels 5.10 6.1 7.3
#: manual
#: held vcc-off-time vbl-to-pwm vcc-to-signal all-off
modprobe -a panel-innolux-pid multilink-encoder
expect 0 state inherited
expect 0 count_logged "gpio_value: [0-9]+ set 1"
load_drivers
on; lit; off
on; lit; off; all_off
expect 0 pin vcc; expect 0 pin vbl; expect 0 pin tx_power
