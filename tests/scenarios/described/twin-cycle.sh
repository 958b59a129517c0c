# SPDX-License-Identifier: GPL-2.0-only
# Each model, described in the device tree under another name, keeps the built-in model's rules.
#: boards s350+vbyone+twin-of-s350 s370+lvds2+twin-of-s370 v500+lvds4+twin-of-v500
#: boards s750+vbyone+twin-of-s750 s850+vbyone+twin-of-s850
#: kernels 5.10 6.1 7.3
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
#: held no-signal all-off
#: hook twin
live cycle
