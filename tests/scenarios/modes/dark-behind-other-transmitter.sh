# Behind another driver's transmitter, the backlight stays off if the mode has become illegal, or if
# VCC has failed.
#: boards s370+codec+adjuster
#: broken vcc-to-signal
#: allow panel: cannot|bridge does not provide bus format|Please fix bridge driver
put 50 /sys/module/standin_adjuster/parameters/percent
on; logged "cannot light up: the mode has become illegal: .*clock"
stays_dark; expect 0 pin vbl
off; put 100 /sys/module/standin_adjuster/parameters/percent

# When VCC fails, the driver turns the CRTC off, and retries until VCC works.
inject 1000 0 regulator_enable
on; logged "cannot light up: the panel is not powered"
soon 0 pin tx_run; stays_dark; expect 0 pin vbl
inject 0; lit
