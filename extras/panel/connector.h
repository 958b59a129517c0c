/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_CONNECTOR_H__
#define __INNOLUX_PID_CONNECTOR_H__

#include <linux/mutex.h>
#include <linux/notifier.h>

#include <drm/drm_modeset_helper_vtables.h>

struct drm_crtc_commit;
struct drm_panel;

/* What the wrapper asks the panel */
struct innolux_pid_connector_ops {
	enum drm_mode_status (*mode_valid)(struct drm_panel *panel,
					   const struct drm_display_mode *mode);
	/* Checks a modeset to a legal @mode, unless it is a resume, which must not fail. */
	int (*check_modeset)(struct drm_panel *panel, const struct drm_display_mode *mode,
			     bool was_on);
	bool (*disconnected)(struct drm_panel *panel, bool is_on);
	void (*unregistered)(struct drm_panel *panel);
};

/* The wrapper of a connector's helper hooks */
struct innolux_pid_connector {
	struct drm_panel *panel;
	const struct innolux_pid_connector_ops *ops;
	struct notifier_block bound;		/* Any driver that binds may be the display's. */
	struct mutex lock;	/* Protects the next member. Taken after the connector's mutex. */
	/* NULL unless the connector is registered */
	struct drm_connector *connector;
	const struct drm_connector_helper_funcs *own;	/* The connector's original hooks */
	/* A copy of those hooks, with three replaced */
	struct drm_connector_helper_funcs funcs;
};

/*
 * A function of this type returns 0 or an error code. It returns INNOLUX_PID_MODES_CHANGED
 * to make all clients, including the console, read the modes again.
 */
#define INNOLUX_PID_MODES_CHANGED	1
typedef int (*innolux_pid_connector_func_t)(struct drm_connector *connector,
					    struct drm_modeset_acquire_ctx *ctx, void *data);

int innolux_pid_is_card(struct device *child, void *unused);
void innolux_pid_connector_init(struct innolux_pid_connector *wrapper, struct drm_panel *panel,
				const struct innolux_pid_connector_ops *ops);
int innolux_pid_connector_watch(struct innolux_pid_connector *wrapper);
void innolux_pid_connector_attach(struct innolux_pid_connector *wrapper,
				  struct drm_connector *connector);
const struct drm_display_mode *
innolux_pid_connector_next_mode(struct innolux_pid_connector *wrapper, struct drm_display_mode *to);
struct drm_crtc_commit *innolux_pid_connector_get_commit(struct innolux_pid_connector *wrapper);
struct drm_device *innolux_pid_connector_drm(struct innolux_pid_connector *wrapper);
struct drm_device *innolux_pid_connector_get_drm(struct innolux_pid_connector *wrapper);
ssize_t innolux_pid_connector_show_name(struct innolux_pid_connector *wrapper, char *buf);
u32 innolux_pid_connector_mask(struct innolux_pid_connector *wrapper, struct drm_device *drm);
int innolux_pid_connector_call(struct innolux_pid_connector *wrapper,
			       innolux_pid_connector_func_t function, void *data);

#endif
