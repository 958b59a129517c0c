// SPDX-License-Identifier: GPL-2.0-only
/*
 * Overlapping the waits of panels that one commit turns on or off
 *
 * DRM calls each hook for one panel after another. Newer kernels prepare all panels
 * before they start any signal, and stop all signals before they unprepare any panel.
 * One panel would then be powered without a signal during the other's wait.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/mutex.h>

#include <drm/drm_atomic.h>
#include <drm/drm_crtc.h>

#include "connector.h"
#include "display.h"
#include "group.h"
#include "innolux-pid/control.h"
#include "innolux-pid/io.h"

static LIST_HEAD(innolux_pid_members);
static DEFINE_MUTEX(innolux_pid_members_lock);

/* A CRTC's latest commit, if that is a modeset */
struct innolux_pid_modeset {
	const struct drm_crtc_commit *commit;	/* Only for comparing */
	u32 starting;				/* The connectors that it turns on */
};

/*
 * The CRTC may belong to another commit, which can replace its state at any time. That
 * commit takes the commit lock before it frees the old state, so the lock keeps it alive.
 */
static struct innolux_pid_modeset innolux_pid_latest_modeset(struct drm_crtc *crtc)
{
	struct innolux_pid_modeset modeset = {};
	const struct drm_crtc_state *state;

	spin_lock(&crtc->commit_lock);
	state = READ_ONCE(crtc->state);
	if (state && drm_atomic_crtc_needs_modeset(state)) {
		modeset.commit = state->commit;
		modeset.starting = state->active ? state->connector_mask : 0;
	}
	spin_unlock(&crtc->commit_lock);

	return modeset;
}

/* When all the panels that start together with @self may get VCC. Zero if it starts alone. */
static ktime_t innolux_pid_group_start_at(struct innolux_pid_member *self, struct drm_device *drm)
{
	struct innolux_pid_member *member;
	struct drm_crtc *crtc;
	bool alone = true;
	u32 starting = 0;
	ktime_t at = 0;

	drm_for_each_crtc(crtc, drm)
		starting |= innolux_pid_latest_modeset(crtc).starting;

	guard(mutex)(&innolux_pid_members_lock);

	list_for_each_entry(member, &innolux_pid_members, node) {
		if (!(starting & innolux_pid_connector_mask(member->wrapper, drm)))
			continue;

		if (member != self)
			alone = false;
		at = max(at, innolux_pid_rested_at(member->pid));
	}

	return alone ? 0 : at;
}

/* A panel that is between two modes may lose VCC during the sleep, so this checks again. */
void innolux_pid_group_prepare(struct innolux_pid_member *member)
{
	struct drm_device *drm = innolux_pid_connector_drm(member->wrapper);
	ktime_t at;

	while (drm && (at = innolux_pid_group_start_at(member, drm)) > ktime_get_boottime())
		innolux_pid_sleep(at, 0);
}

static void innolux_pid_set_enabled_by(struct innolux_pid_member *member,
				       struct drm_crtc_commit *commit)
{
	guard(mutex)(&innolux_pid_members_lock);

	if (member->enabled_by)
		drm_crtc_commit_put(member->enabled_by);
	member->enabled_by = commit;
}

void innolux_pid_group_enable(struct innolux_pid_member *member)
{
	innolux_pid_set_enabled_by(member, innolux_pid_connector_get_commit(member->wrapper));
}

/* Darkens every panel whose CRTC has a later modeset than the one that enabled it. */
void innolux_pid_group_disable(struct innolux_pid_member *member)
{
	struct drm_device *drm = innolux_pid_connector_drm(member->wrapper);
	const struct drm_crtc_commit *latest;
	struct innolux_pid_member *each;
	struct drm_crtc *crtc;

	if (drm) {
		guard(mutex)(&innolux_pid_members_lock);

		drm_for_each_crtc(crtc, drm) {
			latest = innolux_pid_latest_modeset(crtc).commit;
			list_for_each_entry(each, &innolux_pid_members, node)
				if (latest && each->enabled_by && each->enabled_by != latest &&
				    each->enabled_by->crtc == crtc)
					innolux_pid_go_dark(each->pid);
		}
	}

	innolux_pid_set_enabled_by(member, NULL);
}

static void innolux_pid_group_leave(void *data)
{
	struct innolux_pid_member *member = data;

	innolux_pid_set_enabled_by(member, NULL);

	guard(mutex)(&innolux_pid_members_lock);
	list_del(&member->node);
}

int innolux_pid_group_join(struct innolux_pid_member *member, struct innolux_pid *pid,
			   struct innolux_pid_connector *wrapper)
{
	int ret;

	member->pid = pid;
	member->wrapper = wrapper;

	scoped_guard(mutex, &innolux_pid_members_lock)
		list_add(&member->node, &innolux_pid_members);

	ret = devm_add_action_or_reset(pid->panel.dev, innolux_pid_group_leave, member);
	if (ret)
		return dev_err_probe(pid->panel.dev, ret, "cannot join the other panels\n");

	return 0;
}
