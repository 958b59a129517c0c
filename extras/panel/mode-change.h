/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_MODE_CHANGE_H__
#define __INNOLUX_PID_MODE_CHANGE_H__

#include <linux/workqueue.h>

struct drm_display_mode;
struct innolux_pid;

/* Keeps VCC on between two modes. */
struct innolux_pid_mode_change {
	struct innolux_pid *pid;
	struct delayed_work power_off_work;	/* Turns VCC off if the next mode is late. */
};

void innolux_pid_mode_change_init(struct innolux_pid_mode_change *change, struct innolux_pid *pid);

/* @next_mode is the mode that the current commit leaves on the panel, or NULL. */
void innolux_pid_mode_change_disable(struct innolux_pid_mode_change *change,
				     const struct drm_display_mode *next_mode);
void innolux_pid_mode_change_unprepare(struct innolux_pid_mode_change *change,
				       const struct drm_display_mode *next_mode);

/* The next mode has come, or the caller turns VCC off itself. */
static inline void innolux_pid_mode_change_cancel(struct innolux_pid_mode_change *change)
{
	cancel_delayed_work_sync(&change->power_off_work);
}

/* No next mode will come. If VCC was kept for one, it is off when this returns. */
static inline void innolux_pid_mode_change_give_up(struct innolux_pid_mode_change *change)
{
	flush_delayed_work(&change->power_off_work);
}

#endif
