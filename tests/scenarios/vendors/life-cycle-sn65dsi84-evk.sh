# The life cycle of a panel behind TI's SN65DSI84, and behind the overlay for the i.MX8MP EVK.
#: boards s370+sn65dsi84 imx8mp-evk
#: kernels 7.3
#: with cycle suspend unbind reboot
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time all-off
live $with
