// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dimming signal, E_PWM, of Innolux PID panels
 *
 * An open E_PWM means full brightness, and a disabled PWM may float or idle at
 * either level. So "off" is a PWM that runs at a duty cycle of zero. The PWM is
 * disabled instead only if its controller refuses that.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>

#include <kunit/visibility.h>

#include "io.h"
#include "model.h"
#include "pwm.h"

/* A controller that cannot be measured is assumed to have at least this many duty steps. */
#define INNOLUX_PID_MIN_TICKS	128

/* The scale of a relative duty cycle */
#define INNOLUX_PID_SCALE	100000

/*
 * Returns the high time for a @level of 1 or more, on a controller that really produces
 * @period_ns and rounds to @tick_ns. Both ends of the dimming range stay one tick inside
 * their limits, so that they are legal whichever way the controller rounds.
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

/*
 * The period is always the device tree's, since another channel may share it.
 * Returns -ERANGE, and logs nothing, for a setting that the controller refuses.
 */
static int innolux_pid_pwm_apply(struct innolux_pid_pwm *pwm, u32 duty_ns, bool enabled)
{
	int tries = INNOLUX_PID_TRIES, ret;
	struct pwm_state state, last;

	pwm_get_state(pwm->device, &last);
	pwm_init_state(pwm->device, &state);
	state.duty_cycle = duty_ns;
	state.enabled = enabled;
	/* The core skips a request that equals the last one. Toggling this hint forces it. */
	state.usage_power = pwm->stale && !last.usage_power;

	do {
		ret = pwm_apply_might_sleep(pwm->device, &state);
		if (ret == -EINVAL || ret == -ERANGE || ret == -EBUSY)
			return -ERANGE;
		if (ret)
			dev_err(pwm->dev, "cannot set E_PWM: %d\n", ret);
	} while (ret && --tries);

	if (!ret)
		pwm->stale = false;

	return ret;
}

/* Returns all zeros if the controller cannot report its state. */
static struct pwm_state innolux_pid_pwm_read(struct innolux_pid_pwm *pwm)
{
	struct pwm_state state = {};

	return pwm_get_state_hw(pwm->device, &state) ? (struct pwm_state){} : state;
}

/* A period is a whole number of nanoseconds, so a limit is rounded to the nearest one. */
static u32 innolux_pid_period_ns(u32 hz)
{
	return DIV_ROUND_CLOSEST((u32)NSEC_PER_SEC, hz);
}

static bool innolux_pid_period_legal(const struct innolux_pid_model *model, u64 period_ns)
{
	return period_ns >= innolux_pid_period_ns(model->pwm_hz.max) &&
	       period_ns <= innolux_pid_period_ns(model->pwm_hz.min);
}

/* Checks the period that the controller made of the last request. */
static int innolux_pid_pwm_check_period(struct innolux_pid_pwm *pwm)
{
	const struct innolux_pid_model *model = pwm->model;
	struct pwm_state state;

	if (!pwm->period_ns) {
		state = innolux_pid_pwm_read(pwm);
		if (state.enabled)
			pwm->period_ns = min_t(u64, state.period, U32_MAX);
	}
	if (!pwm->period_ns || innolux_pid_period_legal(model, pwm->period_ns))
		return 0;

	dev_err(pwm->dev, "pwms: the controller turns %llu ns into %u; the %s takes %u to %u Hz\n",
		pwm->device->args.period, pwm->period_ns, model->name, model->pwm_hz.min,
		model->pwm_hz.max);

	return -ERANGE;
}

/*
 * Many controllers take a setting while they are stopped, so their rounding can be
 * read back with no signal on the pin. Find out whether 100 % stays 100 %, and by
 * how much the duty cycle drops for one nanosecond less. Other controllers keep
 * the assumed values.
 */
static void innolux_pid_pwm_measure(struct innolux_pid_pwm *pwm)
{
	struct pwm_state before = innolux_pid_pwm_read(pwm), whole, less;
	u32 asked_ns = pwm->device->args.period;

	/*
	 * Stop the PWM at zero first. Some controllers output one period of the setting
	 * that stops them.
	 */
	if (innolux_pid_pwm_apply(pwm, 0, false) || innolux_pid_pwm_apply(pwm, asked_ns, false))
		return;

	whole = innolux_pid_pwm_read(pwm);
	if (innolux_pid_pwm_apply(pwm, clamp_t(u64, whole.duty_cycle, 1, asked_ns) - 1, false))
		return;

	less = innolux_pid_pwm_read(pwm);
	if (less.duty_cycle < whole.duty_cycle)
		pwm->tick_ns = min_t(u64, pwm->tick_ns, whole.duty_cycle - less.duty_cycle);
	pwm->measured = true;

	/* Some drivers change the period in order to stop the PWM. That is not rounding. */
	if (whole.enabled || whole.period < asked_ns / 2 || whole.period > 2 * asked_ns)
		return;
	if (whole.period != before.period)
		pwm->period_ns = whole.period;
	if (whole.duty_cycle == whole.period)
		pwm->stays_high = true;
}

/*
 * Returns whether the PWM can safely be stopped. A stopped PWM may float, or idle high
 * behind an inverter, so the converter must have no supply.
 */
static bool innolux_pid_pwm_may_stop(struct innolux_pid_pwm *pwm, struct regulator *supply)
{
	struct pwm_device *device = pwm->device;
	int on;

	if (!pwm_is_enabled(device))
		return true;
	if (!supply || device->args.polarity != PWM_POLARITY_NORMAL)
		return false;

	on = regulator_is_enabled(supply);
	if (on < 0)
		dev_err(pwm->dev, "cannot tell whether the converter has its supply: %d\n", on);

	return !on;
}

/* With BLON low, drives E_PWM low and checks its period. @supply is the converter's, or NULL. */
int innolux_pid_pwm_prepare(struct innolux_pid_pwm *pwm, struct regulator *supply)
{
	int ret;

	if (!pwm->device)
		return 0;

	if (pwm->readable && !pwm->measured && innolux_pid_pwm_may_stop(pwm, supply))
		innolux_pid_pwm_measure(pwm);

	ret = innolux_pid_pwm_set_level(pwm, 0);
	if (ret)
		return ret;

	return innolux_pid_pwm_check_period(pwm);
}

/*
 * Some controllers scale the duty cycle when they round the period. So the high time must
 * be legal both for the period that was asked for and for the real one.
 */
static int innolux_pid_pwm_dim(struct innolux_pid_pwm *pwm, unsigned int level)
{
	const struct innolux_pid_model *model = pwm->model;
	u32 asked_ns = pwm->device->args.period;
	u32 duty_ns = innolux_pid_duty_ns(model, pwm->period_ns ?: asked_ns, pwm->tick_ns, level);
	u32 low_ns = innolux_pid_duty_ns(model, asked_ns, pwm->tick_ns, 1);
	u32 high_ns = innolux_pid_duty_ns(model, asked_ns, pwm->tick_ns, INNOLUX_PID_MAX_LEVEL - 1);

	return innolux_pid_pwm_apply(pwm, clamp(duty_ns, low_ns, high_ns), true);
}

/* When asked for 100 %, some controllers output a little less, which some models forbid. */
static int innolux_pid_pwm_full(struct innolux_pid_pwm *pwm)
{
	int ret;

	if (pwm->stays_high || pwm->model->duty_pct.max == 100) {
		ret = innolux_pid_pwm_apply(pwm, pwm->device->args.period, true);
		if (ret != -ERANGE)
			return ret;
	}

	ret = innolux_pid_pwm_dim(pwm, INNOLUX_PID_MAX_LEVEL - 1);
	if (!ret && !pwm->logged_no_full_duty) {
		dev_info(pwm->dev, "E_PWM is not known to stay high, so level %u equals level %u\n",
			 INNOLUX_PID_MAX_LEVEL, INNOLUX_PID_MAX_LEVEL - 1);
		pwm->logged_no_full_duty = true;
	}

	return ret;
}

/*
 * A duty cycle of zero is tried every time, since an earlier refusal may have been due to
 * another channel of the controller.
 */
static int innolux_pid_pwm_low(struct innolux_pid_pwm *pwm)
{
	int ret;

	/* Some drivers start a controller only when they believe it to be stopped. */
	if (pwm->stale && pwm->readable && !innolux_pid_pwm_read(pwm).enabled) {
		ret = innolux_pid_pwm_apply(pwm, 0, false);
		if (ret)
			return ret;
	}

	ret = innolux_pid_pwm_apply(pwm, 0, true);
	if (ret != -ERANGE)
		return ret;

	ret = innolux_pid_pwm_apply(pwm, 0, false);
	if (!ret && !pwm->logged_no_zero_duty) {
		dev_notice(pwm->dev,
			   "the PWM refuses a duty cycle of zero; while it is stopped, the board must hold E_PWM low\n");
		pwm->logged_no_zero_duty = true;
	}

	return ret;
}

/* Returns -ERANGE if the controller cannot produce the signal, so that a retry is useless. */
int innolux_pid_pwm_set_level(struct innolux_pid_pwm *pwm, unsigned int level)
{
	struct pwm_device *device = pwm->device;
	int ret;

	if (!device)
		return 0;

	if (!level)
		ret = innolux_pid_pwm_low(pwm);
	else if (level < INNOLUX_PID_MAX_LEVEL)
		ret = innolux_pid_pwm_dim(pwm, level);
	else
		ret = innolux_pid_pwm_full(pwm);

	if (ret == -ERANGE)
		dev_err(pwm->dev, "pwms: the controller refuses %llu ns at %s polarity\n",
			device->args.period,
			device->args.polarity == PWM_POLARITY_NORMAL ? "normal" : "inverted");
	if (ret || !level)
		return ret;

	return innolux_pid_pwm_check_period(pwm);
}

bool innolux_pid_pwm_running(struct innolux_pid_pwm *pwm)
{
	return pwm->device && pwm_is_enabled(pwm->device);
}

/* The duty cycle that the boot loader set, relative to INNOLUX_PID_SCALE */
static u32 innolux_pid_pwm_boot_duty(struct innolux_pid_pwm *pwm)
{
	struct pwm_state state;
	u32 duty;

	if (!innolux_pid_pwm_running(pwm))
		return 0;

	pwm_get_state(pwm->device, &state);
	duty = pwm_get_relative_duty_cycle(&state, INNOLUX_PID_SCALE);

	return state.polarity == pwm->device->args.polarity ? duty : INNOLUX_PID_SCALE - duty;
}

/* Whether the boot loader left a waveform that the model forbids. A steady level is legal. */
bool innolux_pid_pwm_boot_state_illegal(struct innolux_pid_pwm *pwm)
{
	const struct innolux_pid_model *model = pwm->model;
	u32 duty = innolux_pid_pwm_boot_duty(pwm);

	if (!duty || duty == INNOLUX_PID_SCALE)
		return false;

	return !innolux_pid_period_legal(model, pwm_get_period(pwm->device)) ||
	       duty < model->duty_pct.min * (INNOLUX_PID_SCALE / 100) ||
	       duty > model->duty_pct.max * (INNOLUX_PID_SCALE / 100);
}

/* Returns the brightness that comes nearest to the boot loader's duty cycle. */
unsigned int innolux_pid_pwm_boot_level(struct innolux_pid_pwm *pwm)
{
	u32 duty = innolux_pid_pwm_boot_duty(pwm);
	unsigned int level;

	if (!duty)
		return 0;

	for (level = 1; level < INNOLUX_PID_MAX_LEVEL; level++)
		if (2 * duty < innolux_pid_duty_ns(pwm->model, INNOLUX_PID_SCALE, 1, level) +
			       innolux_pid_duty_ns(pwm->model, INNOLUX_PID_SCALE, 1, level + 1))
			break;

	return level;
}

/*
 * Some controllers refuse to suspend while they run. An inverted PWM is left
 * running anyway, since it might idle at the level that the converter reads as high.
 */
int innolux_pid_pwm_suspend(struct innolux_pid_pwm *pwm)
{
	if (!pwm->device)
		return 0;
	if (pwm->device->args.polarity == PWM_POLARITY_NORMAL)
		return innolux_pid_pwm_apply(pwm, 0, false);

	pwm->stale = true;

	return 0;
}

int innolux_pid_pwm_init(struct innolux_pid_pwm *pwm, struct device *dev,
			 const struct innolux_pid_model *model)
{
	struct pwm_state state = {};
	struct pwm_device *device;

	pwm->dev = dev;
	pwm->model = model;
	if (!of_property_present(dev->of_node, "pwms"))
		return 0;

	device = devm_pwm_get(dev, NULL);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "pwms: cannot get E_PWM\n");

	if (!innolux_pid_period_legal(model, device->args.period))
		return dev_err_probe(dev, -EINVAL,
				     "pwms: a period of %llu ns given; the %s takes %u to %u (%u to %u Hz)\n",
				     device->args.period, model->name,
				     innolux_pid_period_ns(model->pwm_hz.max),
				     innolux_pid_period_ns(model->pwm_hz.min),
				     model->pwm_hz.min, model->pwm_hz.max);

	pwm->device = device;
	pwm->tick_ns = (u32)device->args.period / INNOLUX_PID_MIN_TICKS;
	pwm->readable = !pwm_get_state_hw(device, &state);
	/* A controller that cannot report its state is assumed to stay high at 100 %. */
	pwm->stays_high = !pwm->readable || (state.enabled && state.duty_cycle == state.period);

	return 0;
}
