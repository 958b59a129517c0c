# The life cycle of a panel behind Rockchip's LVDS driver, which turns the panel off a second time
# when it is unbound.
#: boards s370+rk3288
#: only 6.12
#: with cycle suspend unbind reboot
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time all-off
#: allow no pinctrl handle|Skipping (disable|unprepare) of already|usage count underflow
live $with
