/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What older kernels lack for PWMs
 */

#ifndef __COMPAT_PWM_H__
#define __COMPAT_PWM_H__

#include <linux/pwm.h>

#ifndef HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#ifndef HAVE_PWM_GET_STATE_HW
static inline int pwm_get_state_hw(struct pwm_device *pwm, struct pwm_state *state)
{
	if (!pwm->chip->ops->get_state)
		return -EOPNOTSUPP;

	return pwm->chip->ops->get_state(pwm->chip, pwm, state);
}
#endif

#endif
