/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The life cycle of an Innolux PID panel, for the code that registers it
 */

#ifndef __INNOLUX_PID_PANEL_H__
#define __INNOLUX_PID_PANEL_H__

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include <drm/drm_panel.h>

#include "../panel-link.h"
#include "backlight.h"
#include "i2c.h"
#include "model.h"
#include "of.h"
#include "power.h"
#include "sequence.h"

/* A panel, and its device's driver data */
struct innolux_pid {
	/*
	 * The code that registers the panel may set these two hooks before the probe. They are
	 * called with the panel's lock held.
	 */
	void (*notify)(struct innolux_pid *pid);	/* The snapshot has changed. */
	bool (*too_cold)(struct innolux_pid *pid);

	struct drm_panel panel;
	struct panel_link link;
	struct innolux_pid_board board;
	struct innolux_pid_backlight *backlight;
	struct innolux_pid_backlight own_backlight;
	unsigned long tables;		/* A bit for each timing table that is in use */
	struct innolux_pid_timer timer;	/* Runs the sequence's next step. */
	wait_queue_head_t stepped;

	spinlock_t snapshot_lock;	/* Protects the next member. */
	struct innolux_pid_sequence snapshot;	/* The sequence as its last step left it */

	/* Protects the members below. Nobody holds it through a delay. */
	struct mutex lock;
	struct innolux_pid_sequence sequence;
	struct innolux_pid_power power;
	struct innolux_pid_i2c i2c;
	const struct innolux_pid_table *table;	/* The table of the current mode */
	struct work_struct *transmitter_work;	/* Queued when the state changes; may be NULL */
	bool link_lost;			/* The transmitter has lost the link, or cannot get it. */
	bool signal_stuck;		/* The transmitter has failed to stop the signal. */
	bool running;			/* The driver has taken the outputs over. */
};

static inline struct innolux_pid *to_innolux_pid(struct drm_panel *panel)
{
	return container_of(panel, struct innolux_pid, panel);
}

void innolux_pid_power_on(struct innolux_pid *pid, const struct innolux_pid_delays *delays);
int innolux_pid_prepare(struct innolux_pid *pid, const struct innolux_pid_delays *delays);
void innolux_pid_enable(struct innolux_pid *pid, const struct innolux_pid_table *table);
void innolux_pid_disable(struct innolux_pid *pid, bool keep_vcc);
void innolux_pid_power_off(struct innolux_pid *pid, bool keep_vcc);
void innolux_pid_unprepare(struct innolux_pid *pid, bool keep_vcc);
int innolux_pid_get_modes(struct drm_panel *panel, struct drm_connector *connector);
enum drm_panel_orientation innolux_pid_get_orientation(struct drm_panel *panel);

const struct innolux_pid_table *innolux_pid_find_table(struct innolux_pid *pid,
						       const struct drm_display_mode *mode,
						       char reason[INNOLUX_PID_REASON_SIZE]);
enum drm_mode_status innolux_pid_mode_valid(struct innolux_pid *pid,
					    const struct drm_display_mode *mode);

int innolux_pid_probe(struct innolux_pid *pid, const struct innolux_pid_model *model,
		      const struct innolux_pid_delays *delays, const struct firmware *commands);
void innolux_pid_remove(struct innolux_pid *pid);
void innolux_pid_shutdown(struct innolux_pid *pid);
int innolux_pid_suspend(struct device *dev);
int innolux_pid_resume(struct device *dev);
int innolux_pid_restore(struct device *dev);

/* link.c */
int innolux_pid_link_offer(struct innolux_pid *pid);

#endif
