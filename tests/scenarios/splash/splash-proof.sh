# Any one piece of evidence for a real boot splash is enough for the driver to leave the pins alone.
#: boards s370+ldb+splash+no-direction s370+ldb+resets-high+simplefb s370+ldb+splash+switch
#: boards s370+lvds2+splash+no-direction
#: kernels 7.3
#: manual
modprobe -a panel-innolux-pid multilink-encoder
sleep 2
expect 0 eval 'dmesg | sed "1,/vboard: begin/d" | grep -Ec "gpio_value: .* set|pwm_apply"'
expect 1 pin blon; expect lit state converter
load_drivers
on; lit
