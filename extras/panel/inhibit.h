/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_COMPAT_HOLD_H__
#define __INNOLUX_PID_COMPAT_HOLD_H__

#include <linux/workqueue.h>

struct compat_ambient;
struct compat_guard;

/**
 * struct compat_hold - a panel's say in whether its display is on
 * @guard: Knows the connector.
 * @ambient: Knows whether the panel is too cold.
 * @work: Makes the commits.
 * @linked: The transmitter asks for the panel's power before it sends, so DRM
 *	need not know of the cold.
 * @refused: DRM takes the panel for prepared, but it was too cold.
 * @paused: The CRTC is off only for the cold. The modeset locks protect this.
 * @giving_up: The display is to go off, until somebody turns it on again.
 */
struct compat_hold {
	struct compat_guard *guard;
	struct compat_ambient *ambient;
	struct delayed_work work;
	bool linked;
	bool refused;
	bool paused;
	bool giving_up;
};

int compat_hold_init(struct compat_hold *hold, struct device *dev, struct compat_guard *guard,
		     struct compat_ambient *ambient);
void compat_hold_review(struct compat_hold *hold);
void compat_hold_give_up(struct compat_hold *hold);
bool compat_hold_prepare(struct compat_hold *hold);
void compat_hold_unprepare(struct compat_hold *hold);
bool compat_hold_absent(struct compat_hold *hold);
int compat_hold_check(struct compat_hold *hold, struct drm_crtc_state *new);

#endif
