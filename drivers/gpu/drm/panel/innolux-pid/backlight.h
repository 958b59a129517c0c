/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_BACKLIGHT_H__
#define __INNOLUX_PID_BACKLIGHT_H__

#include <linux/bits.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include "converter.h"
#include "io.h"
#include "pwm.h"

struct backlight_device;
struct gpio_desc;

/* The conditions that must all be met for the backlight to be on */
#define INNOLUX_PID_POWERED		BIT(0)
#define INNOLUX_PID_ENABLED		BIT(1)
#define INNOLUX_PID_AWAKE		BIT(2)
#define INNOLUX_PID_LINK_UP		BIT(3)

struct innolux_pid_backlight;

/* What differs between a converter in a panel's node and one in a node of its own */
struct innolux_pid_backlight_owner {
	/* The names of VBL, BLON and ERR in the device tree, without their suffixes */
	const char *vbl;
	const char *blon;
	const char *err;
	/*
	 * Set only if another driver switches the light through the class device. The hook may
	 * sleep.
	 */
	void (*set_enabled)(struct innolux_pid_backlight *bl, bool enabled);
};

struct innolux_pid_backlight {
	struct device *dev;
	const struct innolux_pid_model *model;
	const struct innolux_pid_backlight_owner *owner;
	struct backlight_device *class_dev;

	/* Each of these is NULL if the board does not have it. */
	struct regulator *vbl;
	struct regulator *supply;		/* What the converter runs from: VBL or VCC */
	struct gpio_desc *blon;
	struct gpio_desc *err;
	struct gpio_desc *ld_en;
	struct backlight_device *external;	/* A backlight that belongs to another driver */
	bool attached;				/* Our panel driver sets the conditions. */
	bool polls_err;				/* ERR has no interrupt. */

	/*
	 * The requests of user space and of cooling. They are written without the lock, so
	 * that a writer never waits.
	 */
	unsigned int level;
	unsigned int cooling;
	bool too_hot;
	bool local_dimming;

	struct innolux_pid_timer timer;		/* Runs the converter's next step. */

	struct mutex lock;			/* Protects the rest, and the outputs. */
	struct raw_notifier_head listeners;	/* Called after each run of the converter */
	struct innolux_pid_converter converter;
	struct innolux_pid_pwm pwm;
	unsigned int conditions;		/* The conditions for light that are met */
	unsigned int signal_to_light_ms;
	struct innolux_pid_request request;	/* What the converter was last asked for */
	bool running;				/* The driver has taken the outputs over. */
	bool vbl_on;				/* The driver has enabled VBL. */
};

/* The steps of the probe, in this order, and their undoing */
int innolux_pid_backlight_init(struct innolux_pid_backlight *bl, struct device *dev,
			       const struct innolux_pid_model *model,
			       const struct innolux_pid_backlight_owner *owner);
int innolux_pid_backlight_get_outputs(struct innolux_pid_backlight *bl, struct regulator *vcc,
				      bool powered);
int innolux_pid_backlight_take_over(struct innolux_pid_backlight *bl,
				    unsigned int signal_to_light_ms);
void innolux_pid_backlight_stop(struct innolux_pid_backlight *bl);

/* Requests from user space. None of these waits. */
void innolux_pid_backlight_set_level(struct innolux_pid_backlight *bl, unsigned int level);
unsigned int innolux_pid_backlight_get_level(struct innolux_pid_backlight *bl);
unsigned int innolux_pid_backlight_get_cap(struct innolux_pid_backlight *bl);
unsigned int innolux_pid_backlight_max_level(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_set_cooling(struct innolux_pid_backlight *bl, unsigned int state);
unsigned int innolux_pid_backlight_max_cooling(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_set_too_hot(struct innolux_pid_backlight *bl, bool too_hot);
void innolux_pid_backlight_set_local_dimming(struct innolux_pid_backlight *bl, bool on);

static inline unsigned int innolux_pid_backlight_get_cooling(struct innolux_pid_backlight *bl)
{
	return READ_ONCE(bl->cooling);
}

static inline bool innolux_pid_backlight_get_local_dimming(struct innolux_pid_backlight *bl)
{
	return READ_ONCE(bl->local_dimming);
}

static inline bool innolux_pid_backlight_has_blon(struct innolux_pid_backlight *bl)
{
	return bl->blon;
}

static inline bool innolux_pid_backlight_is_enabled(struct innolux_pid_backlight *bl)
{
	return READ_ONCE(bl->conditions) & INNOLUX_PID_ENABLED;
}

/* Steps of the owner's power sequence */
void innolux_pid_backlight_allow(struct innolux_pid_backlight *bl, unsigned int conditions);
struct innolux_pid_converter_status innolux_pid_backlight_forbid(struct innolux_pid_backlight *bl,
								 unsigned int conditions);
struct innolux_pid_converter_status
innolux_pid_backlight_set_conditions(struct innolux_pid_backlight *bl, unsigned int conditions,
				     unsigned int signal_to_light_ms);
void innolux_pid_backlight_restart(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_before_vcc(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_after_vcc(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_release_vcc(struct innolux_pid_backlight *bl);
int innolux_pid_backlight_shutdown(struct innolux_pid_backlight *bl);
int innolux_pid_backlight_suspend(struct innolux_pid_backlight *bl);
void innolux_pid_backlight_resume(struct innolux_pid_backlight *bl);

bool innolux_pid_backlight_runs_from_vcc(struct innolux_pid_backlight *bl);
void innolux_pid_apply_conditions(struct innolux_pid_request *request, unsigned int conditions,
				  ktime_t earliest);

/* class.c */
int innolux_pid_class_register(struct innolux_pid_backlight *bl, struct device *dev);
struct innolux_pid_backlight *innolux_pid_class_standalone(struct backlight_device *bd);

/* attach.c */
int innolux_pid_backlight_link(struct innolux_pid_backlight *bl, struct device *panel);
int innolux_pid_backlight_attach(struct innolux_pid_backlight *bl, struct device *panel);

#endif
