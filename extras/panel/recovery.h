/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_RECOVERY_H__
#define __INNOLUX_PID_RECOVERY_H__

#include <linux/workqueue.h>

struct innolux_pid;
struct innolux_pid_ambient;
struct innolux_pid_connector;

struct innolux_pid_recovery {
	struct innolux_pid *pid;
	struct innolux_pid_connector *wrapper;
	struct innolux_pid_ambient *ambient;
	struct delayed_work work;

	/* DRM's next prepare of the panel clears these two. */
	bool needs_power_cycle;	/* The I2C commands have failed. */
	bool turned_off;	/* The work has turned the CRTC off, because VCC has failed. */

	/* DRM's connection mutex protects the rest. */
	bool refused;		/* A start was refused, and it has not been warm enough since. */
	bool told_unplugged;
	bool told_link_bad;
};

void innolux_pid_recovery_init(struct innolux_pid_recovery *recovery, struct innolux_pid *pid,
			       struct innolux_pid_connector *wrapper,
			       struct innolux_pid_ambient *ambient);
void innolux_pid_recovery_stop(struct innolux_pid_recovery *recovery);
void innolux_pid_recovery_event(struct innolux_pid_recovery *recovery, unsigned int new_reasons);
void innolux_pid_recovery_prepare(struct innolux_pid_recovery *recovery);
int innolux_pid_recovery_check(struct innolux_pid_recovery *recovery, bool keeps_vcc);

#endif
