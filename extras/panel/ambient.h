/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_COMPAT_AMBIENT_H__
#define __INNOLUX_PID_COMPAT_AMBIENT_H__

#include <linux/mutex.h>
#include <linux/thermal.h>
#include <linux/workqueue.h>

struct innolux_pid_model;
struct innolux_pid_power;

/**
 * struct compat_ambient - the air around a panel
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
struct compat_ambient {
	struct device *dev;
	const struct innolux_pid_model *model;
	struct innolux_pid_power *power;
	void (*changed)(struct compat_ambient *air);
	char zone[THERMAL_NAME_LENGTH];
	struct device *sensor;
	struct delayed_work work;

	struct mutex lock; /* see above */
	bool splash;
	bool stopped;
	bool cold;
};

int compat_ambient_init(struct compat_ambient *air, struct device *dev,
			const struct innolux_pid_model *model, struct innolux_pid_power *power,
			void (*changed)(struct compat_ambient *air));
void compat_ambient_start(struct compat_ambient *air);
void compat_ambient_stop(struct compat_ambient *air);
void compat_ambient_suspend(struct compat_ambient *air);
bool compat_ambient_update(struct compat_ambient *air);

static inline bool compat_ambient_cold(struct compat_ambient *air)
{
	return READ_ONCE(air->cold);
}

#endif
