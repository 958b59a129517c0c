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
#define INNOLUX_PID_INHIBIT_RETRY_MS	500

/* A compositor leaves a disconnected output alone, and lights it when it comes back. */
bool innolux_pid_inhibit_disconnected(struct innolux_pid_inhibit *inhibit)
{
	return !READ_ONCE(inhibit->linked) && innolux_pid_ambient_cold(inhibit->ambient);
}

/*
 * For a commit that leaves the CRTC active. If that starts a signal which must
 * wait, all else is committed, since a resume must not fail. A client that
 * waits for a frame cannot be served so.
 */
int innolux_pid_inhibit_check(struct innolux_pid_inhibit *inhibit, struct drm_crtc_state *new)
{
	if (READ_ONCE(inhibit->linked) || !drm_atomic_crtc_needs_modeset(new) ||
	    !innolux_pid_ambient_update(inhibit->ambient))
		return 0;
	if (new->event)
		return -EINVAL;

	new->active = false;
	new->active_changed = new->crtc->state->active;
	inhibit->paused = true;

	return 0;
}

/* Returns whether the panel may be powered. */
bool innolux_pid_inhibit_prepare(struct innolux_pid_inhibit *inhibit)
{
	bool cold = innolux_pid_ambient_update(inhibit->ambient);

	WRITE_ONCE(inhibit->giving_up, false);
	WRITE_ONCE(inhibit->refused, cold);

	return !cold;
}

void innolux_pid_inhibit_unprepare(struct innolux_pid_inhibit *inhibit)
{
	WRITE_ONCE(inhibit->refused, false);
}

static int innolux_pid_inhibit_commit(struct drm_crtc *crtc, bool active,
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

static int innolux_pid_inhibit_apply(struct innolux_pid_inhibit *inhibit, struct drm_crtc *crtc,
				     struct drm_modeset_acquire_ctx *ctx)
{
	bool active = crtc && crtc->state->active;
	bool requested = crtc && (active || inhibit->paused) && !READ_ONCE(inhibit->giving_up);
	bool on = requested && !innolux_pid_inhibit_disconnected(inhibit);
	bool stale = innolux_pid_ambient_cold(inhibit->ambient) != READ_ONCE(inhibit->refused);
	int ret = 0;

	if (on != active || (on && stale))
		ret = innolux_pid_inhibit_commit(crtc, on, ctx);
	if (ret)
		return ret;

	inhibit->paused = requested && !crtc->state->active;
	if (!requested)
		WRITE_ONCE(inhibit->giving_up, false);

	return 0;
}

static int innolux_pid_inhibit_act(struct innolux_pid_inhibit *inhibit, struct drm_connector *connector)
{
	struct drm_device *drm = connector->dev;
	struct drm_modeset_acquire_ctx ctx;
	bool gone;
	int ret;

	/* Nothing may come on again once the display's driver has shut it down. */
	if (system_state > SYSTEM_RUNNING || !drm->registered)
		return 0;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	ret = innolux_pid_inhibit_apply(inhibit, connector->state->crtc, &ctx);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);
	if (ret)
		dev_err_once(inhibit->guard->panel->dev, "cannot switch the display, retrying: %d\n",
			     ret);

	/* The status is what the clients last saw. */
	gone = connector->status == connector_status_disconnected;
	if (!ret && gone != innolux_pid_inhibit_disconnected(inhibit))
		drm_kms_helper_hotplug_event(drm);

	return ret;
}

/* The lock of the display's device keeps its driver from going, and from shutting down. */
static void innolux_pid_inhibit_work(struct work_struct *work)
{
	struct innolux_pid_inhibit *inhibit = container_of(work, struct innolux_pid_inhibit, work.work);
	struct drm_device *drm = innolux_pid_connector_get_drm(inhibit->guard);
	struct drm_connector *connector;
	int ret = -EBUSY;

	if (!drm)
		return;

	if (device_trylock(drm->dev)) {
		connector = innolux_pid_connector_get(inhibit->guard, drm);
		ret = connector ? innolux_pid_inhibit_act(inhibit, connector) : 0;
		device_unlock(drm->dev);
	}
	drm_dev_put(drm);

	if (ret)
		queue_delayed_work(system_freezable_wq, &inhibit->work,
				   msecs_to_jiffies(INNOLUX_PID_INHIBIT_RETRY_MS));
}

/* Has the display follow a change of the cold. */
void innolux_pid_inhibit_update(struct innolux_pid_inhibit *inhibit)
{
	mod_delayed_work(system_freezable_wq, &inhibit->work, 0);
}

void innolux_pid_inhibit_give_up(struct innolux_pid_inhibit *inhibit)
{
	WRITE_ONCE(inhibit->giving_up, true);
	innolux_pid_inhibit_update(inhibit);
}

/* To be called before all that can ask for a review, so that those go first. */
int innolux_pid_inhibit_init(struct innolux_pid_inhibit *inhibit, struct device *dev, struct innolux_pid_connector *guard,
			     struct innolux_pid_ambient *ambient)
{
	int ret;

	inhibit->guard = guard;
	inhibit->ambient = ambient;
	ret = devm_delayed_work_autocancel(dev, &inhibit->work, innolux_pid_inhibit_work);

	return ret ? dev_err_probe(dev, ret, "cannot set up the display's work\n") : 0;
}
