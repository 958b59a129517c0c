/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What older kernels lack for PWMs
 */

#ifndef __COMPAT_PWM_H__
#define __COMPAT_PWM_H__

/*
 * Use macros, to avoid including linux/pwm.h. That header adds a MODULE_IMPORT_NS() entry to the
 * module for each file that includes it.
 */
#ifndef HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#ifdef HAVE_VOID_PWM_GET_STATE
#define compat_pwm_read(pwm, state) ((pwm)->chip->ops->get_state((pwm)->chip, pwm, state), 0)
#else
#define compat_pwm_read(pwm, state) ((pwm)->chip->ops->get_state((pwm)->chip, pwm, state))
#endif

#ifndef HAVE_PWM_GET_STATE_HW
#define pwm_get_state_hw(pwm, state) \
	((pwm)->chip->ops->get_state ? compat_pwm_read(pwm, state) : -EOPNOTSUPP)
#endif

/*
 * The PWM core skips a request that equals the last one. A consumer can force the request through
 * by changing usage_power, which older kernels lack. In this emulation usage_power always reads as
 * false, and a request that sets it is never skipped.
 */
#ifndef HAVE_PWM_USAGE_POWER
#include <linux/pwm.h>

struct compat_pwm_state {
	u64 period;
	u64 duty_cycle;
	enum pwm_polarity polarity;
	bool enabled;
	bool usage_power;
};

static inline void compat_pwm_from_kernel(struct compat_pwm_state *to, const struct pwm_state *from)
{
	*to = (struct compat_pwm_state){
		.period = from->period,
		.duty_cycle = from->duty_cycle,
		.polarity = from->polarity,
		.enabled = from->enabled,
	};
}

static inline void compat_pwm_init_state(struct pwm_device *pwm, struct compat_pwm_state *state)
{
	struct pwm_state real;

	pwm_init_state(pwm, &real);
	compat_pwm_from_kernel(state, &real);
}

static inline int compat_pwm_get_state_hw(struct pwm_device *pwm, struct compat_pwm_state *state)
{
	struct pwm_state real = {};
	int ret = pwm_get_state_hw(pwm, &real);

	compat_pwm_from_kernel(state, &real);

	return ret;
}

static inline int compat_pwm_apply(struct pwm_device *pwm, const struct compat_pwm_state *state)
{
	struct pwm_state real = pwm->state;

	real.period = state->period;
	real.duty_cycle = state->duty_cycle;
	real.polarity = state->polarity;
	real.enabled = state->enabled;
	if (state->usage_power)
		pwm->state.duty_cycle = !real.duty_cycle;

	return pwm_apply_might_sleep(pwm, &real);
}

static inline unsigned int compat_pwm_relative_duty(const struct compat_pwm_state *state,
						    unsigned int scale)
{
	struct pwm_state real = { .period = state->period, .duty_cycle = state->duty_cycle };

	return pwm_get_relative_duty_cycle(&real, scale);
}

#undef pwm_apply_might_sleep
#undef pwm_get_state_hw
#define pwm_apply_might_sleep compat_pwm_apply
#define pwm_get_relative_duty_cycle compat_pwm_relative_duty
#define pwm_get_state(pwm, to) compat_pwm_from_kernel(to, &(pwm)->state)
#define pwm_get_state_hw compat_pwm_get_state_hw
#define pwm_init_state compat_pwm_init_state
#define pwm_state compat_pwm_state
#endif

#endif
