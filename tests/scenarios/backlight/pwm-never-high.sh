# With a PWM controller that cannot make 100 % duty, the driver must also avoid the forbidden band
# above 97 %.
#: boards s850+codec+xilinx s850+codec+sifive s850+codec+dwc s370+ldb+dwc
#: only 6.12
#: held vbl-to-pwm pwm-to-blon blon-to-pwm-off pwm-off-first pwm-duty pwm-frequency all-off
#: hook sweep-short
on; lit; off; all_off
on; lit; sweep
sleep_and_wake; lit
off; all_off
expect 1 count_logged "E_PWM is not known to stay high"
