/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The dimming signal, E_PWM, of Innolux PID panels
 */

#ifndef __INNOLUX_PID_PWM_H__
#define __INNOLUX_PID_PWM_H__

#include <linux/types.h>

struct device;
struct innolux_pid_model;
struct pwm_device;
struct regulator;

#define INNOLUX_PID_MAX_LEVEL		100

/**
 * struct innolux_pid_pwm - E_PWM, and what has been learnt of its controller
 * @dev: The panel's device.
 * @model: The panel.
 * @device: The PWM; NULL if it is not wired.
 * @period_ns: The period that the controller really makes; zero until known.
 * @tick_ns: The step to which it rounds a duty cycle, or more.
 * @readable: It can tell what it is doing.
 * @measured: It has been tried while stopped.
 * @stays_high: A duty cycle of a whole period gives a steady level.
 * @stale: It may have lost its registers, unknown to the PWM core.
 * @logged_no_full_duty: The log has been told that it may not.
 * @logged_no_zero_duty: The log has been told that it has no duty cycle of zero.
 *
 * Its owner does the locking.
 */
struct innolux_pid_pwm {
	struct device *dev;
	const struct innolux_pid_model *model;
	struct pwm_device *device;
	u32 period_ns;
	u32 tick_ns;
	bool readable;
	bool measured;
	bool stays_high;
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

#endif
