/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The life cycle of an Innolux PID panel, for the code that registers it
 */

#ifndef __INNOLUX_PID_PANEL_H__
#define __INNOLUX_PID_PANEL_H__

#include <linux/mutex.h>
#include <linux/workqueue.h>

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
	innolux_pid_notify_t notify;	/* Optional. It must not call back into the panel. */
	bool signal_stuck;			/* The transmitter has failed to stop the signal. */
	struct delayed_work power_off_work;	/* Turns VCC off if a mode change takes too long. */

	/* Serialises calls to power, and protects the rest. It is held during the waits. */
	struct mutex lock;
	struct innolux_pid_delays delays;	/* Those of this power cycle */
	const struct innolux_pid_table *table;	/* That of the current mode, if known */
};

static inline struct innolux_pid *to_innolux_pid(struct drm_panel *panel)
{
	return container_of(panel, struct innolux_pid, panel);
}

/*
 * In these, @delays replaces the model's delays unless it is NULL. @next_mode is
 * the mode that the current commit leaves on the panel. It is NULL if the commit
 * turns the panel off, or if the mode is not known.
 */
int innolux_pid_prepare(struct innolux_pid *pid, const struct innolux_pid_delays *delays);
void innolux_pid_enable(struct innolux_pid *pid, const struct drm_display_mode *next_mode);
void innolux_pid_disable(struct innolux_pid *pid, const struct drm_display_mode *next_mode);
void innolux_pid_unprepare(struct innolux_pid *pid, const struct drm_display_mode *next_mode);
int innolux_pid_get_modes(struct drm_panel *panel, struct drm_connector *connector);
enum drm_mode_status innolux_pid_mode_valid(struct drm_panel *panel,
					    const struct drm_display_mode *mode);
enum drm_panel_orientation innolux_pid_get_orientation(struct drm_panel *panel);

void innolux_pid_go_dark(struct innolux_pid *pid, unsigned int conditions);
bool innolux_pid_start_picture(struct innolux_pid *pid);
void innolux_pid_set_signal_stuck(struct innolux_pid *pid, bool stuck);
bool innolux_pid_is_prepared(struct innolux_pid *pid);
int innolux_pid_set_stereo(struct innolux_pid *pid, bool on);

int innolux_pid_probe(struct innolux_pid *pid, const struct innolux_pid_model *model,
		      const struct innolux_pid_delays *delays, const struct firmware *commands,
		      innolux_pid_notify_t notify);
void innolux_pid_remove(struct innolux_pid *pid);
void innolux_pid_shutdown(struct innolux_pid *pid);
int innolux_pid_suspend(struct device *dev);
int innolux_pid_resume(struct device *dev);

#endif
