/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_INHIBIT_H__
#define __INNOLUX_PID_INHIBIT_H__

#include <linux/workqueue.h>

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
	bool refused;	/* DRM has prepared the panel, but it was too cold to power it. */
	bool paused;	/* The CRTC is off only because of the cold. Under the modeset locks. */
	bool giving_up;	/* The display must go off, until a client turns it on again. */
};

int innolux_pid_inhibit_init(struct innolux_pid_inhibit *inhibit, struct device *dev,
			     struct innolux_pid_connector *wrapper,
			     struct innolux_pid_ambient *ambient);
void innolux_pid_inhibit_update(struct innolux_pid_inhibit *inhibit);
void innolux_pid_inhibit_give_up(struct innolux_pid_inhibit *inhibit);
bool innolux_pid_inhibit_prepare(struct innolux_pid_inhibit *inhibit);
bool innolux_pid_inhibit_disconnected(struct innolux_pid_inhibit *inhibit);
int innolux_pid_inhibit_check(struct innolux_pid_inhibit *inhibit, struct drm_crtc_state *new);

static inline void innolux_pid_inhibit_set_linked(struct innolux_pid_inhibit *inhibit)
{
	WRITE_ONCE(inhibit->linked, true);
}

static inline bool innolux_pid_inhibit_refused(struct innolux_pid_inhibit *inhibit)
{
	return READ_ONCE(inhibit->refused);
}

#endif
