/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_COMPAT_GUARD_H__
#define __INNOLUX_PID_COMPAT_GUARD_H__

#include <linux/mutex.h>
#include <linux/notifier.h>

#include <drm/drm_modeset_helper_vtables.h>

struct drm_panel;

/**
 * struct innolux_pid_connector_ops - what a panel is asked
 * @mode_valid: Its judgement of a mode.
 * @check: Its say in a commit that leaves its CRTC active, in a legal mode.
 * @absent: Whether its connector is to count as disconnected.
 */
struct innolux_pid_connector_ops {
	enum drm_mode_status (*mode_valid)(struct drm_panel *panel,
					   const struct drm_display_mode *mode);
	int (*check)(struct drm_panel *panel, struct drm_crtc_state *new);
	bool (*absent)(struct drm_panel *panel);
};

/**
 * struct innolux_pid_connector - a panel's place among the hooks of its connector
 * @panel: The panel.
 * @ops: Its answers.
 * @bound: Hears of each driver that binds, since that may be the display's.
 * @lock: Protects @connector. It comes after the connector's own mutex.
 * @connector: The connector, for as long as it is registered.
 * @own: The hooks that it came with.
 * @funcs: Those that it has now: a copy, with three of ours.
 */
struct innolux_pid_connector {
	struct drm_panel *panel;
	const struct innolux_pid_connector_ops *ops;
	struct notifier_block bound;
	struct mutex lock; /* see above */
	struct drm_connector *connector;
	const struct drm_connector_helper_funcs *own;
	struct drm_connector_helper_funcs funcs;
};

int innolux_pid_connector_init(struct innolux_pid_connector *wrapper, struct drm_panel *panel,
			       const struct innolux_pid_connector_ops *ops);
void innolux_pid_connector_attach(struct innolux_pid_connector *wrapper, struct drm_connector *connector);
bool innolux_pid_connector_next_mode(struct innolux_pid_connector *wrapper, struct drm_display_mode *mode);
struct drm_device *innolux_pid_connector_get_drm(struct innolux_pid_connector *wrapper);
struct drm_connector *innolux_pid_connector_get(struct innolux_pid_connector *wrapper, struct drm_device *drm);

#endif
