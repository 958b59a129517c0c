# Supplies that are on and a BLON that reads high do not prove a boot splash. The driver turns the
# backlight off in order.
#: boards s370+ldb+resets-high s370+ldb+resets-high+no-direction s370+ldb+no-vbl-at-boot
#: kernels 7.3
#: manual
#: held pwm-to-blon
modprobe panel-innolux-pid
expect 0 pin blon
soon off state converter; expect 0 pin vbl
load_drivers
on; lit; expect 1 pin vbl
