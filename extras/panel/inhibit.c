// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stopping the signal while a panel cannot be powered, and restarting it afterwards
 *
 * A panel is inhibited while it is too cold, and for a pause after its I2C commands
 * have failed. When that begins or ends, this file repeats the client's last modeset.
 *
 * A linked transmitter sends nothing to an unpowered panel, so it is enough that the
 * prepare fails. Any other would send, so the commit is changed to leave the CRTC off.
 * The display is then "paused". The connector's state records that as a bad link-status,
 * so a commit that is only tested leaves no trace.
 */

#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/ktime.h>

#include <drm/drm_atomic.h>
#include <drm/drm_device.h>
#include <drm/drm_sysfs.h>

#include "ambient.h"
#include "connector.h"
#include "inhibit.h"

/* All our choice. The pause after failed I2C commands doubles each time. */
#define INNOLUX_PID_INHIBIT_RETRY_MS	500
#define INNOLUX_PID_MIN_PAUSE_MS	1500U
#define INNOLUX_PID_MAX_PAUSE_MS	60000U

static s64 innolux_pid_pause_left_ms(struct innolux_pid_inhibit *inhibit)
{
	return ktime_ms_delta(atomic64_read(&inhibit->retry_at), ktime_get_boottime());
}

static bool innolux_pid_inhibited(struct innolux_pid_inhibit *inhibit)
{
	return innolux_pid_pause_left_ms(inhibit) > 0 || innolux_pid_ambient_cold(inhibit->ambient);
}

/* Call this with the connection mutex held. */
static bool innolux_pid_paused(struct innolux_pid_inhibit *inhibit, struct drm_connector *connector)
{
	return !READ_ONCE(inhibit->linked) && connector->state->crtc &&
	       connector->state->link_status == DRM_MODE_LINK_STATUS_BAD;
}

/*
 * A commit that turns an inhibited panel on goes ahead with the CRTC off, because a
 * resume must not fail. One that asks for an event fails instead, because no frame
 * would come. This changes nothing but the two states.
 */
int innolux_pid_inhibit_check(struct innolux_pid_inhibit *inhibit,
			      struct drm_connector_state *conn_state, struct drm_crtc_state *new)
{
	if (READ_ONCE(inhibit->linked))
		return 0;

	/* A paused display stays so through a resume, and if a driver checks a commit twice. */
	if (conn_state->crtc && (!new || (!new->active && new->connectors_changed)))
		return 0;

	conn_state->link_status = DRM_MODE_LINK_STATUS_GOOD;
	if (!new || !new->active || !drm_atomic_crtc_needs_modeset(new))
		return 0;
	if (innolux_pid_pause_left_ms(inhibit) <= 0 && !innolux_pid_ambient_check(inhibit->ambient))
		return 0;
	if (new->event)
		return -EINVAL;

	new->active = false;
	new->active_changed = new->crtc->state->active;
	new->connectors_changed = true;
	conn_state->link_status = DRM_MODE_LINK_STATUS_BAD;

	return 0;
}

/* Returns whether the panel may be powered. */
bool innolux_pid_inhibit_prepare(struct innolux_pid_inhibit *inhibit)
{
	/* Such a commit has passed the check above, and its signal will start in any case. */
	bool checked = !READ_ONCE(inhibit->linked) && innolux_pid_connector_drm(inhibit->wrapper);
	bool refused;

	innolux_pid_ambient_update(inhibit->ambient);
	refused = !checked && innolux_pid_inhibited(inhibit);

	WRITE_ONCE(inhibit->used, true);
	WRITE_ONCE(inhibit->failed, false);
	WRITE_ONCE(inhibit->refused, refused);

	return !refused;
}

/*
 * Returns whether the connector reads as disconnected. A compositor needs that, because
 * its commits fail in the cold: it leaves such an output alone, and lights it when it
 * comes back. So an output that it has blanked must not go, and nor must the console's.
 */
bool innolux_pid_inhibit_detect(struct innolux_pid_inhibit *inhibit,
				struct drm_connector *connector)
{
	bool wanted = inhibit->disconnected || innolux_pid_paused(inhibit, connector) ||
		      !READ_ONCE(inhibit->used);

	inhibit->disconnected = wanted && READ_ONCE(connector->dev->master) &&
				!READ_ONCE(inhibit->linked) &&
				innolux_pid_ambient_cold(inhibit->ambient);

	return inhibit->disconnected;
}

/* Whether a client has the display on, lit or not. Call this with all modeset locks held. */
bool innolux_pid_inhibit_requested(struct innolux_pid_inhibit *inhibit,
				   struct drm_connector *connector)
{
	struct drm_crtc *crtc = connector->state->crtc;
	struct drm_crtc_state *last = crtc ? crtc->state : NULL;

	if (!innolux_pid_paused(inhibit, connector))
		return last && last->active;

	/*
	 * Blanking a CRTC that is already off does not involve the connector, and so is
	 * not checked. It shows as a commit that has changed nothing.
	 */
	if (!drm_atomic_crtc_needs_modeset(last) && !last->planes_changed &&
	    !last->color_mgmt_changed) {
		connector->state->link_status = DRM_MODE_LINK_STATUS_GOOD;
		return false;
	}

	return true;
}

static int innolux_pid_repeat_modeset(struct drm_crtc *crtc, struct drm_modeset_acquire_ctx *ctx)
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
		new->active = true;
		new->connectors_changed = true;
		ret = compat_atomic_commit(state);
	}
	drm_atomic_commit_put(state);

	return ret;
}

static bool innolux_pid_needs_modeset(struct innolux_pid_inhibit *inhibit,
				      struct drm_connector *connector)
{
	if (!innolux_pid_inhibit_requested(inhibit, connector))
		return false;
	if (!connector->state->crtc->state->active)
		return !innolux_pid_inhibited(inhibit);

	return READ_ONCE(inhibit->failed) ||
	       innolux_pid_inhibited(inhibit) != READ_ONCE(inhibit->refused);
}

/* Only user space is told. The console needs no event, and one would unblank it. */
static void innolux_pid_tell_clients(struct innolux_pid_inhibit *inhibit,
				     struct drm_connector *connector)
{
	bool was_disconnected = inhibit->disconnected, was_paused = inhibit->paused;

	inhibit->paused = innolux_pid_paused(inhibit, connector);

	/* DRM ignores a request for DPMS off if this says that it is off already. */
	if (inhibit->paused)
		connector->dpms = DRM_MODE_DPMS_ON;

	if (!connector->force && innolux_pid_inhibit_detect(inhibit, connector) != was_disconnected)
		connector->status = inhibit->disconnected ? connector_status_disconnected :
							    connector_status_connected;

	if (inhibit->paused != was_paused || inhibit->disconnected != was_disconnected)
		drm_sysfs_hotplug_event(connector->dev);
}

static int innolux_pid_inhibit_apply(struct drm_connector *connector,
				     struct drm_modeset_acquire_ctx *ctx, void *data)
{
	struct innolux_pid_inhibit *inhibit = data;
	int ret = 0;

	if (innolux_pid_needs_modeset(inhibit, connector))
		ret = innolux_pid_repeat_modeset(connector->state->crtc, ctx);

	if (!ret)
		innolux_pid_tell_clients(inhibit, connector);
	else if (ret != -EDEADLK)
		dev_err_once(inhibit->dev, "cannot switch the display, retrying: %d\n", ret);

	return ret;
}

static void innolux_pid_inhibit_work(struct work_struct *work)
{
	struct innolux_pid_inhibit *inhibit = container_of(work, typeof(*inhibit), work.work);
	/* This is read first, so that a pause cannot end unnoticed during the modeset. */
	bool pausing = innolux_pid_pause_left_ms(inhibit) > 0;
	int ret;

	if (READ_ONCE(inhibit->stopped))
		return;

	ret = innolux_pid_connector_call(inhibit->wrapper, innolux_pid_inhibit_apply, inhibit);
	if (pausing || (ret && ret != -ENODEV))
		queue_delayed_work(system_freezable_wq, &inhibit->work,
				   msecs_to_jiffies(INNOLUX_PID_INHIBIT_RETRY_MS));
}

/* After this, no modeset is repeated, which could power a panel that is being removed. */
void innolux_pid_inhibit_stop(struct innolux_pid_inhibit *inhibit)
{
	WRITE_ONCE(inhibit->stopped, true);
	cancel_delayed_work_sync(&inhibit->work);
}

/* Call this after each reading of the temperature. */
void innolux_pid_inhibit_update(struct innolux_pid_inhibit *inhibit)
{
	mod_delayed_work(system_freezable_wq, &inhibit->work, 0);
}

void innolux_pid_inhibit_i2c_done(struct innolux_pid_inhibit *inhibit, bool success)
{
	if (success) {
		inhibit->pause_ms = 0;
		return;
	}

	inhibit->pause_ms = clamp(2 * inhibit->pause_ms, INNOLUX_PID_MIN_PAUSE_MS,
				  INNOLUX_PID_MAX_PAUSE_MS);
	atomic64_set(&inhibit->retry_at, ktime_add_ms(ktime_get_boottime(), inhibit->pause_ms));
	WRITE_ONCE(inhibit->failed, true);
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
