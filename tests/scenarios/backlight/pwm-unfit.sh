# A PWM controller that cannot make the period or polarity fails the probe with one log line, and
# nothing is powered.
#: boards s370+ldb+rcar+inverted s850+codec+sifive+unfit-clock
#: only 6.12
#: manual
#: unchecked
#: allow panel: (pwms: the controller|probe with driver)
#: allow PWM device already freed
modprobe panel-innolux-pid
refused ls $panel/driver
expect 1 count_logged "panel: pwms: "
expect 2 count_logged "innolux-pid panel: "
expect 0 count_logged "regulator_enable_complete:|gpio_value: [0-9]+ set 1"
