# SPDX-License-Identifier: GPL-2.0-only
# A period that is a limit, rounded to the nearest nanosecond, is legal.
#: boards s370+ldb+slowest-pwm s370+ldb+imx27+slowest-pwm
#: held pwm-frequency pwm-duty
brightness 50; on; lit
