/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_COMPAT_AMBIENT_H__
#define __INNOLUX_PID_COMPAT_AMBIENT_H__

#include <linux/mutex.h>
#include <linux/thermal.h>
#include <linux/workqueue.h>

struct innolux_pid_model;
struct innolux_pid_power;

/**
 * struct innolux_pid_ambient - the air around a panel
 * @dev: The panel's device.
 * @model: The panel, with its limits.
 * @power: Says whether the panel is running.
 * @changed: Told when @cold has changed. It must not wait.
 * @zone: The name of the thermal zone.
 * @sensor: The device that has the zone; NULL if the board names none.
 * @work: Polls.
 * @lock: Protects the rest. It comes before the backlight's.
 * @splash: The boot loader's picture is still lit, and so counts as running.
 * @stopped: The cold has stopped the panel while it ran.
 * @cold: The panel must not be powered.
 */
struct innolux_pid_ambient {
	struct device *dev;
	const struct innolux_pid_model *model;
	struct innolux_pid_power *power;
	void (*changed)(struct innolux_pid_ambient *ambient);
	char zone[THERMAL_NAME_LENGTH];
	struct device *sensor;
	struct delayed_work work;

	struct mutex lock; /* see above */
	bool splash;
	bool stopped;
	bool cold;
};

int innolux_pid_ambient_init(struct innolux_pid_ambient *ambient, struct device *dev,
			     const struct innolux_pid_model *model, struct innolux_pid_power *power,
			     void (*changed)(struct innolux_pid_ambient *ambient));
void innolux_pid_ambient_start(struct innolux_pid_ambient *ambient);
void innolux_pid_ambient_stop(struct innolux_pid_ambient *ambient);
void innolux_pid_ambient_suspend(struct innolux_pid_ambient *ambient);
bool innolux_pid_ambient_update(struct innolux_pid_ambient *ambient);

static inline bool innolux_pid_ambient_cold(struct innolux_pid_ambient *ambient)
{
	return READ_ONCE(ambient->cold);
}

#endif
