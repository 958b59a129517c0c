# SPDX-License-Identifier: GPL-2.0-only
# The longest PWM period is legal even when it is rounded up to a whole nanosecond.
#: boards s370+ldb+slowest-pwm s370+ldb+imx27+slowest-pwm
#: held pwm-frequency pwm-duty
brightness 50; on; lit
