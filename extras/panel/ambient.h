/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_AMBIENT_H__
#define __INNOLUX_PID_AMBIENT_H__

#include <linux/thermal.h>
#include <linux/workqueue.h>

#include "innolux-pid/control.h"

/* The ambient temperature of a panel */
struct innolux_pid_ambient {
	struct innolux_pid *pid;
	char zone[THERMAL_NAME_LENGTH];
	struct device *sensor;	/* NULL if the board names none */
	struct delayed_work work;

	/* Written with the panel's lock held */
	int mc;			/* The last reading, or THERMAL_TEMP_INVALID if that has failed */
	bool below_limit;	/* The last good reading was too low. */
	bool too_hot;		/* The last good reading was too high. */
	bool forbids_start;	/* The last reading has failed, or was too low for a start. */
};

int innolux_pid_ambient_init(struct innolux_pid_ambient *ambient, struct innolux_pid *pid);
void innolux_pid_ambient_start(struct innolux_pid_ambient *ambient);
void innolux_pid_ambient_stop(struct innolux_pid_ambient *ambient);
bool innolux_pid_ambient_too_cold(struct innolux_pid_ambient *ambient);
void innolux_pid_ambient_update(struct innolux_pid_ambient *ambient);
bool innolux_pid_ambient_allows_vcc(struct innolux_pid_ambient *ambient);

static inline bool innolux_pid_is_cold(struct innolux_pid *pid)
{
	return innolux_pid_snapshot(pid).reasons & INNOLUX_PID_COLD;
}

#endif
