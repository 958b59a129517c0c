# The driver does not disturb the other channel of an eHRPWM. If that channel's period conflicts
# with ours, the driver logs one error.
#: boards s370+ldb+ehrpwm
#: with 6250000 1000000
#: manual
#: allow pwms: the controller refuses|period value conflicts with channel 1
sibling() {
	for register in 0x00 0x0a 0x14 0x18; do
		devmem $((0x6ff20000 + register)) 16
	done
}
chip=$(echo /sys/class/pwm/pwmchip*)
put 1 $chip/export
put $with $chip/pwm1/period; put 500000 $chip/pwm1/duty_cycle; put 1 $chip/pwm1/enable
before=$(sibling)

load_drivers; forget; on
if [ $with = 6250000 ]; then
	lit; brightness 1; soon 1 state level
	expect 0 count_logged "conflicts"
else
	sleep 10
	expect 1 count_logged "panel: pwms: the controller refuses"
	expect 0 pin vbl; expect 0 pin blon
fi
expect "$before" sibling
