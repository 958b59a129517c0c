/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_PWM_H__
#define __INNOLUX_PID_PWM_H__

#include <linux/types.h>

struct device;
struct innolux_pid_model;
struct pwm_device;
struct regulator;

#define INNOLUX_PID_MAX_LEVEL		100

/* E_PWM, and what is known about its controller. The owner does the locking. */
struct innolux_pid_pwm {
	struct device *dev;
	const struct innolux_pid_model *model;
	struct pwm_device *device;	/* NULL if the pin is not wired */
	/* The period that the controller really produces, or zero if it is not known */
	u32 period_ns;
	/* An upper limit of the step to which the controller rounds a duty cycle */
	u32 tick_ns;
	bool readable;			/* The controller can report its state. */
	bool measured;			/* The controller's rounding has been measured. */
	bool stays_high;		/* A duty cycle of 100 % gives a steady level. */
	/* The controller may have lost its registers in a suspend. */
	bool stale;
	bool logged_no_full_duty;
	bool logged_no_zero_duty;
};

u32 innolux_pid_duty_ns(const struct innolux_pid_model *model, u32 period_ns, u32 tick_ns,
			unsigned int level);
int innolux_pid_pwm_init(struct innolux_pid_pwm *pwm, struct device *dev,
			 const struct innolux_pid_model *model);
bool innolux_pid_pwm_running(struct innolux_pid_pwm *pwm);
bool innolux_pid_pwm_boot_state_illegal(struct innolux_pid_pwm *pwm);
unsigned int innolux_pid_pwm_boot_level(struct innolux_pid_pwm *pwm);
int innolux_pid_pwm_prepare(struct innolux_pid_pwm *pwm, struct regulator *supply);
int innolux_pid_pwm_set_level(struct innolux_pid_pwm *pwm, unsigned int level);
int innolux_pid_pwm_suspend(struct innolux_pid_pwm *pwm);

static inline bool innolux_pid_pwm_is_wired(struct innolux_pid_pwm *pwm)
{
	return pwm->device;
}

static inline bool innolux_pid_pwm_is_readable(struct innolux_pid_pwm *pwm)
{
	return pwm->readable;
}

#endif
