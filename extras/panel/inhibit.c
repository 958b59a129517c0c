// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stopping the signal while a panel cannot be powered, and restarting it afterwards
 *
 * DRM starts the signal even if preparing the panel failed, so this file turns the
 * CRTC off and on with commits of its own.
 */

#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/kernel.h>

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>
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
 * Checks a commit that leaves the CRTC active. If it is too cold, the commit goes
 * ahead with the CRTC off, because a resume must not fail. A commit that asks for
 * an event fails instead, because no frame would come.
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

static int innolux_pid_inhibit_act(struct innolux_pid_inhibit *inhibit,
				   struct drm_connector *connector)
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
		dev_err_once(inhibit->dev, "cannot switch the display, retrying: %d\n", ret);

	/* The status is what the clients last saw. */
	gone = connector->status == connector_status_disconnected;
	if (!ret && gone != innolux_pid_inhibit_disconnected(inhibit))
		drm_kms_helper_hotplug_event(drm);

	return ret;
}

/* The display's device lock keeps its driver from being unbound or shut down meanwhile. */
static void innolux_pid_inhibit_work(struct work_struct *work)
{
	struct innolux_pid_inhibit *inhibit = container_of(work, typeof(*inhibit), work.work);
	struct drm_device *drm = innolux_pid_connector_get_drm(inhibit->wrapper);
	struct drm_connector *connector;
	int ret = -EBUSY;

	if (!drm)
		return;

	if (device_trylock(drm->dev)) {
		connector = innolux_pid_connector_get(inhibit->wrapper, drm);
		ret = connector ? innolux_pid_inhibit_act(inhibit, connector) : 0;
		device_unlock(drm->dev);
	}
	drm_dev_put(drm);

	if (ret)
		queue_delayed_work(system_freezable_wq, &inhibit->work,
				   msecs_to_jiffies(INNOLUX_PID_INHIBIT_RETRY_MS));
}

/* Call this when the panel has become too cold, or warm enough. */
void innolux_pid_inhibit_update(struct innolux_pid_inhibit *inhibit)
{
	mod_delayed_work(system_freezable_wq, &inhibit->work, 0);
}

void innolux_pid_inhibit_give_up(struct innolux_pid_inhibit *inhibit)
{
	WRITE_ONCE(inhibit->giving_up, true);
	innolux_pid_inhibit_update(inhibit);
}

int innolux_pid_inhibit_init(struct innolux_pid_inhibit *inhibit, struct device *dev,
			     struct innolux_pid_connector *wrapper,
			     struct innolux_pid_ambient *ambient)
{
	int ret;

	inhibit->dev = dev;
	inhibit->wrapper = wrapper;
	inhibit->ambient = ambient;

	ret = devm_delayed_work_autocancel(dev, &inhibit->work, innolux_pid_inhibit_work);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the display's work\n");

	return 0;
}
