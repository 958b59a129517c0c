// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the signal from a panel that cannot be powered, and brings it back.
 * DRM carries on after a failed prepare, so that takes commits of our own.
 */

#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/kernel.h>

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "ambient.h"
#include "connector.h"
#include "inhibit.h"

/* Our choice */
#define COMPAT_HOLD_RETRY_MS	500

/* A compositor leaves a disconnected output alone, and lights it when it comes back. */
bool compat_hold_absent(struct compat_hold *hold)
{
	return !READ_ONCE(hold->linked) && compat_ambient_cold(hold->ambient);
}

/*
 * For a commit that leaves the CRTC active. If that starts a signal which must
 * wait, all else is committed, since a resume must not fail. A client that
 * waits for a frame cannot be served so.
 */
int compat_hold_check(struct compat_hold *hold, struct drm_crtc_state *new)
{
	if (READ_ONCE(hold->linked) || !drm_atomic_crtc_needs_modeset(new) ||
	    !compat_ambient_update(hold->ambient))
		return 0;
	if (new->event)
		return -EINVAL;

	new->active = false;
	new->active_changed = new->crtc->state->active;
	hold->paused = true;

	return 0;
}

/* Returns whether the panel may be powered. */
bool compat_hold_prepare(struct compat_hold *hold)
{
	bool cold = compat_ambient_update(hold->ambient);

	WRITE_ONCE(hold->giving_up, false);
	WRITE_ONCE(hold->refused, cold);

	return !cold;
}

void compat_hold_unprepare(struct compat_hold *hold)
{
	WRITE_ONCE(hold->refused, false);
}

static int compat_hold_commit(struct drm_crtc *crtc, bool active,
			      struct drm_modeset_acquire_ctx *ctx)
{
	struct drm_atomic_commit *state = drm_atomic_commit_alloc(crtc->dev);
	struct drm_crtc_state *new;
	int ret;

	if (!state)
		return -ENOMEM;

	state->acquire_ctx = ctx;
	new = drm_atomic_get_crtc_state(state, crtc);
	ret = PTR_ERR_OR_ZERO(new);
	if (!ret) {
		new->active = active;
		new->connectors_changed = true;
		ret = compat_atomic_commit(state);
	}
	drm_atomic_commit_put(state);

	return ret;
}

static int compat_hold_apply(struct compat_hold *hold, struct drm_crtc *crtc,
			     struct drm_modeset_acquire_ctx *ctx)
{
	bool active = crtc && crtc->state->active;
	bool wished = crtc && (active || hold->paused) && !READ_ONCE(hold->giving_up);
	bool on = wished && !compat_hold_absent(hold);
	bool stale = compat_ambient_cold(hold->ambient) != READ_ONCE(hold->refused);
	int ret = 0;

	if (on != active || (on && stale))
		ret = compat_hold_commit(crtc, on, ctx);
	if (ret)
		return ret;

	hold->paused = wished && !crtc->state->active;
	if (!wished)
		WRITE_ONCE(hold->giving_up, false);

	return 0;
}

static int compat_hold_act(struct compat_hold *hold, struct drm_connector *connector)
{
	struct drm_device *drm = connector->dev;
	struct drm_modeset_acquire_ctx ctx;
	bool gone;
	int ret;

	/* Nothing may come on again once the display's driver has shut it down. */
	if (system_state > SYSTEM_RUNNING || !drm->registered)
		return 0;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = compat_hold_apply(hold, connector->state->crtc, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);
	if (ret)
		dev_err_once(hold->guard->panel->dev, "cannot switch the display, retrying: %d\n",
			     ret);

	/* The status is what the clients last saw. */
	gone = connector->status == connector_status_disconnected;
	if (!ret && gone != compat_hold_absent(hold))
		drm_kms_helper_hotplug_event(drm);

	return ret;
}

/* The lock of the display's device keeps its driver from going, and from shutting down. */
static void compat_hold_work(struct work_struct *work)
{
	struct compat_hold *hold = container_of(work, struct compat_hold, work.work);
	struct drm_device *drm = compat_guard_get_card(hold->guard);
	struct drm_connector *connector;
	int ret = -EBUSY;

	if (!drm)
		return;

	if (device_trylock(drm->dev)) {
		connector = compat_guard_connector(hold->guard, drm);
		ret = connector ? compat_hold_act(hold, connector) : 0;
		device_unlock(drm->dev);
	}
	drm_dev_put(drm);

	if (ret)
		queue_delayed_work(system_freezable_wq, &hold->work,
				   msecs_to_jiffies(COMPAT_HOLD_RETRY_MS));
}

/* Has the display follow a change of the cold. */
void compat_hold_review(struct compat_hold *hold)
{
	mod_delayed_work(system_freezable_wq, &hold->work, 0);
}

void compat_hold_give_up(struct compat_hold *hold)
{
	WRITE_ONCE(hold->giving_up, true);
	compat_hold_review(hold);
}

/* To be called before all that can ask for a review, so that those go first. */
int compat_hold_init(struct compat_hold *hold, struct device *dev, struct compat_guard *guard,
		     struct compat_ambient *ambient)
{
	int ret;

	hold->guard = guard;
	hold->ambient = ambient;
	ret = devm_delayed_work_autocancel(dev, &hold->work, compat_hold_work);

	return ret ? dev_err_probe(dev, ret, "cannot set up the display's work\n") : 0;
}
