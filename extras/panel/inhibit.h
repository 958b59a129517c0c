/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_INHIBIT_H__
#define __INNOLUX_PID_INHIBIT_H__

#include <linux/atomic.h>
#include <linux/workqueue.h>

struct drm_connector;
struct drm_connector_state;
struct drm_crtc_state;
struct innolux_pid;
struct innolux_pid_ambient;
struct innolux_pid_connector;

/* Keeps the display off while the panel cannot be on. */
struct innolux_pid_inhibit {
	struct innolux_pid *pid;
	struct innolux_pid_connector *wrapper;
	struct innolux_pid_ambient *ambient;
	struct delayed_work work;
	atomic_t changed;	/* The work has something to compare. */
	bool used;		/* DRM has prepared the panel at least once. */
	bool withheld;		/* A client wants a picture, and its CRTC is kept off. */
	bool stopped;		/* The panel is being removed. */

	/* What clients were last told. DRM's connection mutex protects these. */
	bool paused;
	bool disconnected;
};

int innolux_pid_inhibit_init(struct innolux_pid_inhibit *inhibit, struct innolux_pid *pid,
			     struct innolux_pid_connector *wrapper,
			     struct innolux_pid_ambient *ambient);
void innolux_pid_inhibit_stop(struct innolux_pid_inhibit *inhibit);
void innolux_pid_inhibit_event(struct innolux_pid_inhibit *inhibit, unsigned int before);
bool innolux_pid_inhibit_detect(struct innolux_pid_inhibit *inhibit,
				struct drm_connector *connector);
int innolux_pid_inhibit_check(struct innolux_pid_inhibit *inhibit,
			      struct drm_connector_state *conn_state, struct drm_crtc_state *new);
bool innolux_pid_inhibit_requested(struct innolux_pid_inhibit *inhibit,
				   struct drm_connector *connector);

#endif
