# SPDX-License-Identifier: GPL-2.0-only
# A timing controller may take up to 1500 ms to lower HTPDN, or to answer on I2C.
#: boards s750+vbyone+receiver+commands s750+vbyone+receiver+commands+supply-only
#: kernels 5.10 6.1 7.3
#: hook commands
#: held no-signal signal-to-light
for ms in 130 500 1200 1480; do
	put $ms /sys/module/standin_receiver/parameters/startup_ms
	put $ms /sys/module/standin_panel_chip/parameters/startup_ms
	forget; on; lit
	expect 1 count_logged "regulator_enable_complete: name=vcc"
	off; all_off
done
