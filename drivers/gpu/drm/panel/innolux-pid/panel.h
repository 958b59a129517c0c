/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The life cycle of an Innolux PID panel, for the code that registers it
 */

#ifndef __INNOLUX_PID_PANEL_H__
#define __INNOLUX_PID_PANEL_H__

#include <linux/mutex.h>

#include <drm/drm_panel.h>

#include "../panel-link.h"
#include "backlight.h"
#include "i2c.h"
#include "model.h"
#include "of.h"
#include "power.h"

/* What a panel reports after DRM's hooks have returned */
enum innolux_pid_event {
	INNOLUX_PID_EVENT_I2C_DONE,
	INNOLUX_PID_EVENT_I2C_FAILED,	/* The panel stays dark. */
	INNOLUX_PID_EVENT_BACKLIGHT_FAULT,
	INNOLUX_PID_EVENT_BACKLIGHT_OK,
};

struct innolux_pid;

typedef void (*innolux_pid_notify_t)(struct innolux_pid *pid, enum innolux_pid_event event);

/* A panel, and its device's driver data */
struct innolux_pid {
	struct drm_panel panel;
	struct panel_link link;
	struct innolux_pid_board board;
	struct innolux_pid_power power;
	struct innolux_pid_backlight backlight;
	struct innolux_pid_i2c i2c;
	innolux_pid_notify_t notify;	/* It must not call back into the panel. */
	unsigned long tables;		/* A bit for each timing table that is in use */
	bool signal_stuck;		/* The transmitter has failed to stop the signal. */

	/* Serialises calls to power, and protects the rest. It is held during the waits. */
	struct mutex lock;
	struct innolux_pid_delays delays;	/* Those of this power cycle */
	const struct innolux_pid_table *table;	/* That of the current mode */
};

static inline struct innolux_pid *to_innolux_pid(struct drm_panel *panel)
{
	return container_of(panel, struct innolux_pid, panel);
}

int innolux_pid_prepare(struct innolux_pid *pid, const struct innolux_pid_delays *delays);
void innolux_pid_enable(struct innolux_pid *pid, const struct innolux_pid_table *table);
void innolux_pid_disable(struct innolux_pid *pid);
void innolux_pid_unprepare(struct innolux_pid *pid);
int innolux_pid_get_modes(struct drm_panel *panel, struct drm_connector *connector);
enum drm_panel_orientation innolux_pid_get_orientation(struct drm_panel *panel);

const struct innolux_pid_table *innolux_pid_find_table(struct innolux_pid *pid,
						       const struct drm_display_mode *mode,
						       char reason[INNOLUX_PID_REASON_SIZE]);
enum drm_mode_status innolux_pid_mode_valid(struct innolux_pid *pid,
					    const struct drm_display_mode *mode);
void innolux_pid_go_dark(struct innolux_pid *pid, unsigned int conditions);
bool innolux_pid_start_picture(struct innolux_pid *pid);
void innolux_pid_stop_picture(struct innolux_pid *pid);
void innolux_pid_set_signal_stuck(struct innolux_pid *pid, bool stuck);
bool innolux_pid_is_prepared(struct innolux_pid *pid);

int innolux_pid_probe(struct innolux_pid *pid, const struct innolux_pid_model *model,
		      const struct innolux_pid_delays *delays, const struct firmware *commands,
		      innolux_pid_notify_t notify);
void innolux_pid_remove(struct innolux_pid *pid);
void innolux_pid_shutdown(struct innolux_pid *pid);
int innolux_pid_suspend(struct device *dev);
int innolux_pid_resume(struct device *dev);

#endif
