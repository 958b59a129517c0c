# A boot splash stays lit, but the driver corrects a PWM setting that the panel forbids.
#: boards s370+ldb+fast-splash s850+codec+glaring-splash
#: manual
#: unchecked
modprobe panel-innolux-pid
case $board in
s370*) logged "pwm_apply: .* period=6250000 duty_cycle=31[0-9]{5} " ;;
*) logged "pwm_apply: .* period=6250000 duty_cycle=60[0-6][0-9]{4} " ;;
esac
sleep 2
expect 0 eval 'dmesg | sed "1,/vboard: begin/d" | grep -c "gpio_value: .* set"'
expect 1 pin blon; expect lit state converter
