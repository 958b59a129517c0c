// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling a panel's followers, such as a touch screen, when VCC goes or comes between
 * two commits. DRM tells them only from a commit, and has no function for this.
 */

#include <linux/cleanup.h>
#include <linux/device.h>

#include "innolux-pid/control.h"
#include "parts.h"

/*
 * This keeps DRM's own record in step, so that no change is told twice. DRM reads that
 * without a lock when it prepares or unprepares, so it changes only while the panel is enabled.
 */
void innolux_pid_tell_followers(struct innolux_pid *pid)
{
#ifdef HAVE_PANEL_FOLLOWERS
	struct drm_panel *panel = &pid->panel;
	struct drm_panel_follower *follower;
	int (*tell)(struct drm_panel_follower *follower);

	guard(mutex)(&panel->follower_lock);

	scoped_guard(mutex, &pid->lock) {
		struct innolux_pid_sequence seq = innolux_pid_snapshot(pid);

		if (!seq.controls_signal || seq.want != INNOLUX_PID_WANT_PICTURE ||
		    panel->prepared == innolux_pid_is_ready(&seq))
			return;
		panel->prepared = innolux_pid_is_ready(&seq);
	}

	list_for_each_entry(follower, &panel->followers, list) {
		tell = panel->prepared ? follower->funcs->panel_prepared :
					 follower->funcs->panel_unpreparing;
		if (tell && tell(follower) < 0)
			dev_info(panel->dev, "%ps failed\n", tell);
	}
#endif
}

/* Call this from disable. With no follower to tell, DRM need not warn and skip the unprepare. */
void innolux_pid_expect_unprepare(struct innolux_pid *pid)
{
#ifdef HAVE_PANEL_FOLLOWERS
	if (innolux_pid_snapshot(pid).controls_signal && list_empty(&pid->panel.followers))
		pid->panel.prepared = true;
#endif
}
