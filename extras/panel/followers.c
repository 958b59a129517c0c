// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling a panel's followers, such as a touch screen, when VCC goes or comes between
 * two commits. DRM tells them only from a commit, and has no function for this.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>

#include "innolux-pid/control.h"
#include "parts.h"

/*
 * This keeps DRM's flag "prepared" in step, so that no follower hears of a change twice. DRM
 * reads the flag without a lock when it prepares or unprepares the panel, so this changes the
 * flag only while the panel is enabled.
 */
static void innolux_pid_tell_followers(struct work_struct *work)
{
#ifdef HAVE_PANEL_FOLLOWERS
	struct innolux_pid_followers *followers = container_of(work, typeof(*followers), work);
	struct innolux_pid *pid = followers->pid;
	struct drm_panel *panel = &pid->panel;
	struct drm_panel_follower *follower;
	int (*tell)(struct drm_panel_follower *follower);

	guard(mutex)(&panel->follower_lock);

	scoped_guard(mutex, &pid->lock) {
		struct innolux_pid_sequence seq = innolux_pid_snapshot(pid);

		if (!seq.controls_signal || !followers->enabled ||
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

/* Call this at each change of the panel's state. */
void innolux_pid_followers_event(struct innolux_pid_followers *followers)
{
	queue_work(system_freezable_wq, &followers->work);
}

/* Call this from DRM's enable and disable. */
void innolux_pid_followers_enable(struct innolux_pid_followers *followers, bool enabled)
{
	struct innolux_pid *pid = followers->pid;

	guard(mutex)(&pid->lock);

	followers->enabled = enabled;
	innolux_pid_followers_event(followers);

#ifdef HAVE_PANEL_FOLLOWERS
	/* With no follower to tell, DRM need not warn and skip the unprepare. */
	if (!enabled && innolux_pid_snapshot(pid).controls_signal &&
	    list_empty(&pid->panel.followers))
		pid->panel.prepared = true;
#endif
}

int innolux_pid_followers_init(struct innolux_pid_followers *followers, struct innolux_pid *pid)
{
	int ret;

	followers->pid = pid;
	ret = devm_work_autocancel(pid->panel.dev, &followers->work, innolux_pid_tell_followers);
	if (ret)
		return dev_err_probe(pid->panel.dev, ret, "cannot set up the followers' work\n");

	return 0;
}
