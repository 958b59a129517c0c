/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_COMPAT_HOLD_H__
#define __INNOLUX_PID_COMPAT_HOLD_H__

#include <linux/workqueue.h>

struct innolux_pid_ambient;
struct innolux_pid_connector;

/**
 * struct innolux_pid_inhibit - a panel's say in whether its display is on
 * @guard: Knows the connector.
 * @ambient: Knows whether the panel is too cold.
 * @work: Makes the commits.
 * @linked: The transmitter asks for the panel's power before it sends, so DRM
 *	need not know of the cold.
 * @refused: DRM takes the panel for prepared, but it was too cold.
 * @paused: The CRTC is off only for the cold. The modeset locks protect this.
 * @giving_up: The display is to go off, until somebody turns it on again.
 */
struct innolux_pid_inhibit {
	struct innolux_pid_connector *guard;
	struct innolux_pid_ambient *ambient;
	struct delayed_work work;
	bool linked;
	bool refused;
	bool paused;
	bool giving_up;
};

int innolux_pid_inhibit_init(struct innolux_pid_inhibit *inhibit, struct device *dev, struct innolux_pid_connector *guard,
			     struct innolux_pid_ambient *ambient);
void innolux_pid_inhibit_update(struct innolux_pid_inhibit *inhibit);
void innolux_pid_inhibit_give_up(struct innolux_pid_inhibit *inhibit);
bool innolux_pid_inhibit_prepare(struct innolux_pid_inhibit *inhibit);
void innolux_pid_inhibit_unprepare(struct innolux_pid_inhibit *inhibit);
bool innolux_pid_inhibit_disconnected(struct innolux_pid_inhibit *inhibit);
int innolux_pid_inhibit_check(struct innolux_pid_inhibit *inhibit, struct drm_crtc_state *new);

#endif
