/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_AMBIENT_H__
#define __INNOLUX_PID_AMBIENT_H__

#include <linux/mutex.h>
#include <linux/thermal.h>
#include <linux/workqueue.h>

struct innolux_pid;
struct innolux_pid_model;

/* The ambient temperature of a panel */
struct innolux_pid_ambient {
	struct innolux_pid *pid;
	const struct innolux_pid_model *model;
	/* Called after each reading. It must not wait. */
	void (*updated)(struct device *dev, bool changed);
	char zone[THERMAL_NAME_LENGTH];
	struct device *sensor;				/* NULL if the board names none */
	struct delayed_work work;

	struct mutex lock;	/* Protects the rest. It is taken before the backlight's lock. */
	bool splash;		/* The boot splash is still lit, so the operating limit applies. */
	bool below_limit;	/* The last reading that succeeded was too low. */
	bool cold;		/* The panel must not be powered. */
};

int innolux_pid_ambient_init(struct innolux_pid_ambient *ambient, struct innolux_pid *pid,
			     const struct innolux_pid_model *model,
			     void (*updated)(struct device *dev, bool changed));
void innolux_pid_ambient_start(struct innolux_pid_ambient *ambient);
void innolux_pid_ambient_stop(struct innolux_pid_ambient *ambient);
void innolux_pid_ambient_suspend(struct innolux_pid_ambient *ambient);
bool innolux_pid_ambient_check(struct innolux_pid_ambient *ambient);
void innolux_pid_ambient_update(struct innolux_pid_ambient *ambient);

static inline bool innolux_pid_ambient_cold(struct innolux_pid_ambient *ambient)
{
	return READ_ONCE(ambient->cold);
}

#endif
