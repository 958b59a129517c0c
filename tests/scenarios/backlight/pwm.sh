# Mainline's PWM drivers, checked from their registers: a power cycle, every level, and a suspend.
#: boards s850+codec+imx27 s850+codec+bcm2835 s850+codec+rk3328 s850+codec+sun8i
#: boards s850+codec+ehrpwm s850+codec+rcar
#: boards s370+ldb+imx27+inverted s370+ldb+bcm2835+inverted s370+ldb+rk3328+inverted
#: boards s370+ldb+sun8i+inverted s370+ldb+ehrpwm+inverted s350+codec+imx27+inverted
#: quick s850+codec+imx27
#: kernels 7.3
#: held vbl-to-pwm pwm-to-blon blon-to-pwm-off pwm-off-first pwm-duty pwm-frequency all-off
#: hook sweep
on; lit; off; all_off
on; lit; sweep
sleep_and_wake; lit
off; all_off
expect 0 count_logged "not known to stay high"
case $board in *rcar) said=1 ;; *) said=0 ;; esac
expect $said count_logged "board must hold E_PWM low"
