/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_INHIBIT_H__
#define __INNOLUX_PID_INHIBIT_H__

#include <linux/atomic.h>
#include <linux/workqueue.h>

struct drm_connector;
struct drm_connector_state;
struct drm_crtc_state;
struct innolux_pid_ambient;
struct innolux_pid_connector;

/* Keeps the display off while the panel cannot be on. */
struct innolux_pid_inhibit {
	struct device *dev;
	struct innolux_pid_connector *wrapper;
	struct innolux_pid_ambient *ambient;
	struct delayed_work work;
	bool linked;	/* The transmitter checks the panel's power, so the CRTC can stay active. */
	bool used;	/* DRM has prepared the panel at least once. */
	bool refused;	/* The last prepare did not power the panel. */
	bool stopped;	/* The panel is being removed. */
	bool failed;	/* The I2C commands have failed since the last prepare. */
	unsigned int pause_ms;	/* The last pause after such a failure; zero after a success */
	atomic64_t retry_at;	/* When that pause ends */

	/* What clients were last told. DRM's connection mutex protects these. */
	bool paused;
	bool disconnected;
};

int innolux_pid_inhibit_init(struct innolux_pid_inhibit *inhibit, struct device *dev,
			     struct innolux_pid_connector *wrapper,
			     struct innolux_pid_ambient *ambient);
void innolux_pid_inhibit_stop(struct innolux_pid_inhibit *inhibit);
void innolux_pid_inhibit_update(struct innolux_pid_inhibit *inhibit);
void innolux_pid_inhibit_i2c_done(struct innolux_pid_inhibit *inhibit, bool success);
bool innolux_pid_inhibit_prepare(struct innolux_pid_inhibit *inhibit);
bool innolux_pid_inhibit_detect(struct innolux_pid_inhibit *inhibit,
				struct drm_connector *connector);
int innolux_pid_inhibit_check(struct innolux_pid_inhibit *inhibit,
			      struct drm_connector_state *conn_state, struct drm_crtc_state *new);
bool innolux_pid_inhibit_requested(struct innolux_pid_inhibit *inhibit,
				   struct drm_connector *connector);

static inline void innolux_pid_inhibit_set_linked(struct innolux_pid_inhibit *inhibit)
{
	WRITE_ONCE(inhibit->linked, true);
}

static inline bool innolux_pid_inhibit_refused(struct innolux_pid_inhibit *inhibit)
{
	return READ_ONCE(inhibit->refused);
}

#endif
