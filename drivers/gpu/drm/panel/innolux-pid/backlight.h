/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The backlight of Innolux PID panels
 */

#ifndef __INNOLUX_PID_BACKLIGHT_H__
#define __INNOLUX_PID_BACKLIGHT_H__

#include <linux/bits.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "converter.h"
#include "pwm.h"

struct backlight_device;
struct gpio_desc;

/* What light needs */
#define INNOLUX_PID_POWERED		BIT(0)
#define INNOLUX_PID_ENABLED		BIT(1)
#define INNOLUX_PID_AWAKE		BIT(2)
#define INNOLUX_PID_LINK_UP		BIT(3)

/**
 * struct innolux_pid_backlight_status - a backlight at one moment
 * @converter: A copy of its state machine.
 * @picture: Whether the panel has a valid signal.
 */
struct innolux_pid_backlight_status {
	struct innolux_pid_converter converter;
	bool picture;
};

/**
 * struct innolux_pid_backlight - what is wished for, what is allowed, and the timer
 * @dev: The panel's device.
 * @model: The panel.
 * @vbl: The converter's own supply, if the board names it.
 * @supply: Whatever the converter runs from, if that is known.
 * @blon: The BLON pin. This and the next three are NULL if not wired.
 * @err: The ERR pin.
 * @ld_en: The LD_EN pin.
 * @external: Another driver's backlight.
 * @max_level: The highest brightness.
 * @polls_err: ERR has no interrupt.
 * @level: The brightness wished for. This and the next two are written without
 *	the lock, which no writer should have to wait for.
 * @cooling: The cooling state.
 * @local_dimming: Whether local dimming is wished for.
 * @timer: Queues @work when the next step is due.
 * @work: Takes the steps that no caller does.
 * @lock: Protects the rest, and the outputs.
 * @converter: The state machine.
 * @pwm: E_PWM.
 * @conditions: Those of the conditions for light that hold.
 * @signal_to_light_ms: The wait from a valid picture to light.
 * @light_at: The earliest time for light; KTIME_MAX without a picture.
 * @running: The outputs are ours to change.
 * @vbl_on: @vbl is held.
 *
 * Others may look at what is wired and at @max_level, which never change.
 */
struct innolux_pid_backlight {
	struct device *dev;
	const struct innolux_pid_model *model;
	struct regulator *vbl;
	struct regulator *supply;
	struct gpio_desc *blon;
	struct gpio_desc *err;
	struct gpio_desc *ld_en;
	struct backlight_device *external;
	unsigned int max_level;
	bool polls_err;

	unsigned int level;
	unsigned int cooling;
	bool local_dimming;

	struct hrtimer timer;
	struct work_struct work;

	struct mutex lock; /* see above */
	struct innolux_pid_converter converter;
	struct innolux_pid_pwm pwm;
	unsigned int conditions;
	unsigned int signal_to_light_ms;
	ktime_t light_at;
	bool running;
	bool vbl_on;
};

/* For the probe, in this order */
int innolux_pid_backlight_init(struct innolux_pid_backlight *bl, struct device *dev,
			       const struct innolux_pid_model *model);
int innolux_pid_backlight_get_outputs(struct innolux_pid_backlight *bl, struct regulator *vcc,
				      bool powered);
int innolux_pid_backlight_start(struct innolux_pid_backlight *bl, unsigned int signal_to_light_ms);
void innolux_pid_backlight_stop(struct innolux_pid_backlight *bl);

/* What is wished for; none of these waits. */
void innolux_pid_backlight_set_level(struct innolux_pid_backlight *bl, unsigned int level);
unsigned int innolux_pid_backlight_get_level(struct innolux_pid_backlight *bl);
unsigned int innolux_pid_backlight_max_cooling(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_set_cooling(struct innolux_pid_backlight *bl, unsigned int state);
unsigned int innolux_pid_backlight_get_cooling(struct innolux_pid_backlight *bl);
#ifdef OUT_OF_TREE
void innolux_pid_backlight_set_local_dimming(struct innolux_pid_backlight *bl, bool on);
bool innolux_pid_backlight_get_local_dimming(struct innolux_pid_backlight *bl);
#endif

/* What is allowed */
void innolux_pid_backlight_allow(struct innolux_pid_backlight *bl, unsigned int conditions);
ktime_t innolux_pid_backlight_forbid(struct innolux_pid_backlight *bl, unsigned int conditions);
void innolux_pid_backlight_restart(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_before_vcc(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_powered(struct innolux_pid_backlight *bl, ktime_t since,
				   unsigned int signal_to_light_ms);
void innolux_pid_backlight_unpower(struct innolux_pid_backlight *bl);
int innolux_pid_backlight_wait_off(struct innolux_pid_backlight *bl);
int innolux_pid_backlight_release_vcc(struct innolux_pid_backlight *bl);
int innolux_pid_backlight_suspend(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_resume(struct innolux_pid_backlight *bl);

void innolux_pid_backlight_status(struct innolux_pid_backlight *bl,
				  struct innolux_pid_backlight_status *status);

#endif
