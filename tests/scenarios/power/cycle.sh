# SPDX-License-Identifier: GPL-2.0-only
# On, off, on again, and power-down while lit: every model, behind its transmitter.
#: boards s370+ldb s350+vbyone s370+lvds2 v500+lvds4 s750+vbyone s850+vbyone
#: quick s370+ldb s350+vbyone v500+lvds4 s750+vbyone s850+vbyone
#: kernels 5.10 6.1 7.3
#: held vcc-to-signal signal-to-light dark-to-signal-off signal-off-to-vcc-off vcc-off-time
#: held no-signal all-off
on; lit; sleep 0.5; steady
off; all_off; steady
on; lit
