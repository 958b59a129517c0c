# SPDX-License-Identifier: GPL-2.0-only
# The KUnit suites, loaded as modules.
#: boards s370+ldb
#: quick s370+ldb
#: kernels 5.10 6.1 7.3
modprobe -a panel-innolux-pid-test multilink-encoder-test
for suite in innolux_pid_mode innolux_pid_pwm innolux_pid_converter innolux_pid_commands \
	innolux_pid_model innolux_pid_sequence innolux_pid_standalone innolux_pid_description \
	multilink_encoder_link multilink_encoder_timings; do
	logged "] ok [0-9]+ (- )?$suite"
done
