// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dimming signal, E_PWM, of Innolux PID panels
 *
 * An open E_PWM means full brightness, and a disabled PWM may float or idle at
 * either level. So "off" is a PWM that runs at a duty cycle of zero.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/of.h>
#include <linux/pwm.h>

#include <kunit/visibility.h>

#include "panel-innolux-pid.h"

/* Assumed of a controller that cannot tell: it has this many steps of duty, or more. */
#define INNOLUX_PID_MIN_TICKS	128

/**
 * innolux_pid_duty_ns() - the duty cycle for a brightness
 * @model: the panel
 * @period_ns: the period that the controller really makes
 * @tick_ns: the step to which it rounds a duty cycle
 * @level: the brightness, 1 to INNOLUX_PID_MAX_LEVEL
 *
 * Both ends of the dimming range keep a tick away from their limits, so that
 * they hold whichever way the controller rounds.
 *
 * Return: The time for which E_PWM is high.
 */
u32 innolux_pid_duty_ns(const struct innolux_pid_model *model, u32 period_ns, u32 tick_ns,
			unsigned int level)
{
	u32 low_ns = DIV_ROUND_UP(period_ns * model->duty_pct.min, 100) + tick_ns - 1;
	unsigned int top = INNOLUX_PID_MAX_LEVEL;
	u32 high_ns = period_ns;

	if (level == INNOLUX_PID_MAX_LEVEL)
		return period_ns;

	if (model->duty_pct.max < 100) {
		high_ns = period_ns * model->duty_pct.max / 100 - (tick_ns - 1);
		top--;
	}

	return low_ns + (high_ns - low_ns) * (level - 1) / (top - 1);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_duty_ns);

static int innolux_pid_pwm_apply(struct innolux_pid *pid, u64 period_ns, u64 duty_ns, bool enabled)
{
	struct pwm_device *pwm = pid->backlight.pwm;
	int tries = INNOLUX_PID_TRIES, ret;
	struct pwm_state state;

	pwm_init_state(pwm, &state);
	state.period = period_ns;
	state.duty_cycle = duty_ns;
	state.enabled = enabled;

	do {
		ret = pwm_apply_might_sleep(pwm, &state);
		if (ret)
			dev_err(pid->dev, "cannot set E_PWM: %d\n", ret);
	} while (ret && --tries);

	return ret;
}

static bool innolux_pid_period_legal(const struct innolux_pid_model *model, u64 period_ns)
{
	return period_ns >= DIV_ROUND_UP(NSEC_PER_SEC, model->pwm_hz.max) &&
	       period_ns <= NSEC_PER_SEC / model->pwm_hz.min;
}

/* The period that the controller is making, or zero if it cannot tell. */
static u64 innolux_pid_real_period(struct pwm_device *pwm)
{
	struct pwm_state state = {};

	return pwm_get_state_hw(pwm, &state) || !state.enabled ? 0 : state.period;
}

/*
 * Learns how the controller rounds, while the output is low and nothing shows:
 * asking for just under the period that it made gives one tick less.
 */
static int innolux_pid_pwm_measure(struct innolux_pid *pid)
{
	struct innolux_pid_backlight *bl = &pid->backlight;
	u64 asked_ns = bl->pwm->args.period, period_ns, shorter_ns;
	u32 tick_ns;
	int ret;

	ret = innolux_pid_pwm_apply(pid, asked_ns, 0, true);
	if (ret)
		return ret;

	period_ns = innolux_pid_real_period(bl->pwm) ?: asked_ns;
	if (!innolux_pid_period_legal(pid->model, period_ns)) {
		dev_err(pid->dev, "pwms: the controller turns %llu ns into %llu; the %s takes %u to %u Hz\n",
			asked_ns, period_ns, pid->model->name, pid->model->pwm_hz.min,
			pid->model->pwm_hz.max);
		return -ERANGE;
	}

	ret = innolux_pid_pwm_apply(pid, period_ns - 1, 0, true);
	if (ret)
		return ret;

	shorter_ns = innolux_pid_real_period(bl->pwm);
	tick_ns = (u32)period_ns / INNOLUX_PID_MIN_TICKS;
	if (shorter_ns && shorter_ns < period_ns)
		tick_ns = min_t(u64, tick_ns, period_ns - shorter_ns);

	bl->period_ns = period_ns;
	bl->tick_ns = tick_ns;

	return 0;
}

int innolux_pid_pwm_set_level(struct innolux_pid *pid, unsigned int level)
{
	struct innolux_pid_backlight *bl = &pid->backlight;
	u64 asked_ns, duty_ns = 0;
	int ret;

	if (!bl->pwm)
		return 0;

	/* One that was found running cannot be measured until it has stopped. */
	if (!bl->period_ns && bl->converter.stage < INNOLUX_PID_ARMED) {
		ret = innolux_pid_pwm_measure(pid);
		if (ret)
			return ret;
	}

	asked_ns = bl->pwm->args.period;
	if (level == INNOLUX_PID_MAX_LEVEL)
		duty_ns = asked_ns;
	else if (level)
		duty_ns = innolux_pid_duty_ns(pid->model, bl->period_ns ?: asked_ns,
					      bl->tick_ns ?: (u32)asked_ns / INNOLUX_PID_MIN_TICKS,
					      level);

	return innolux_pid_pwm_apply(pid, asked_ns, min(duty_ns, asked_ns), true);
}

/* The brightness that comes nearest to what the boot loader left. */
unsigned int innolux_pid_pwm_get_level(struct innolux_pid *pid)
{
	struct pwm_device *pwm = pid->backlight.pwm;
	const u32 scale = 100000;
	struct pwm_state state;
	unsigned int level;
	u32 duty;

	if (!pwm)
		return 0;

	pwm_get_state(pwm, &state);
	if (!state.enabled)
		return 0;

	duty = pwm_get_relative_duty_cycle(&state, scale);
	if (state.polarity != pwm->args.polarity)
		duty = scale - duty;
	if (!duty)
		return 0;

	for (level = 1; level < INNOLUX_PID_MAX_LEVEL; level++)
		if (2 * duty < innolux_pid_duty_ns(pid->model, scale, 1, level) +
			       innolux_pid_duty_ns(pid->model, scale, 1, level + 1))
			break;

	return level;
}

/*
 * Some controllers refuse to suspend while they run. An inverted one runs on
 * all the same, since it might idle at the level that the converter reads as high.
 */
int innolux_pid_pwm_suspend(struct innolux_pid *pid)
{
	struct pwm_device *pwm = pid->backlight.pwm;

	if (!pwm || pwm->args.polarity != PWM_POLARITY_NORMAL)
		return 0;

	return innolux_pid_pwm_apply(pid, pwm->args.period, 0, false);
}

int innolux_pid_pwm_init(struct innolux_pid *pid)
{
	const struct innolux_pid_model *model = pid->model;
	struct pwm_device *pwm;

	if (!of_property_present(pid->dev->of_node, "pwms"))
		return 0;

	pwm = devm_pwm_get(pid->dev, NULL);
	if (IS_ERR(pwm))
		return dev_err_probe(pid->dev, PTR_ERR(pwm), "pwms: cannot get E_PWM\n");

	if (!innolux_pid_period_legal(model, pwm->args.period))
		return dev_err_probe(pid->dev, -EINVAL,
				     "pwms: a period of %llu ns given; the %s takes %lu to %lu (%u to %u Hz)\n",
				     pwm->args.period, model->name,
				     DIV_ROUND_UP(NSEC_PER_SEC, model->pwm_hz.max),
				     NSEC_PER_SEC / model->pwm_hz.min,
				     model->pwm_hz.min, model->pwm_hz.max);

	pid->backlight.pwm = pwm;

	return 0;
}
