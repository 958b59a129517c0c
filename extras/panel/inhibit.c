// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stopping another driver's transmitter while a panel cannot be powered
 *
 * Our bridge follows the panel's power. Any other transmitter sends whenever its CRTC is
 * on, so this file mirrors the sequence's reasons onto that CRTC. While there is one, a
 * commit is changed to leave the CRTC off, and the display is "paused". When one comes or
 * goes, the client's last modeset is repeated.
 *
 * The connector's state records a pause as a bad link-status, so a commit that is only
 * tested leaves no trace.
 */

#include <linux/device.h>
#include <linux/devm-helpers.h>

#include <drm/drm_atomic.h>
#include <drm/drm_device.h>
#include <drm/drm_sysfs.h>

#include "ambient.h"
#include "connector.h"
#include "inhibit.h"
#include "innolux-pid/control.h"

/* Our choice: how soon a busy display is tried again, and a paused one is looked at */
#define INNOLUX_PID_INHIBIT_RETRY_MS	500

#define INNOLUX_PID_INHIBITING	(INNOLUX_PID_POWER_FAULT | INNOLUX_PID_COMMANDS_FAILED | \
				 INNOLUX_PID_COLD | INNOLUX_PID_GOING_DOWN)

static bool innolux_pid_followed(struct innolux_pid_inhibit *inhibit)
{
	return READ_ONCE(inhibit->pid->sequence.followed);
}

static bool innolux_pid_inhibited(struct innolux_pid_inhibit *inhibit)
{
	return READ_ONCE(inhibit->pid->state.reasons) & INNOLUX_PID_INHIBITING;
}

/* Call this with the connection mutex held. */
static bool innolux_pid_paused(struct innolux_pid_inhibit *inhibit, struct drm_connector *connector)
{
	return !innolux_pid_followed(inhibit) && connector->state->crtc &&
	       connector->state->link_status == DRM_MODE_LINK_STATUS_BAD;
}

/* Makes the work compare the display with the sequence. */
static void innolux_pid_inhibit_update(struct innolux_pid_inhibit *inhibit)
{
	if (innolux_pid_followed(inhibit))
		return;

	atomic_set(&inhibit->changed, 1);
	mod_delayed_work(system_freezable_wq, &inhibit->work, 0);
}

/* Call this when the sequence's state has changed. @before are its earlier reasons. */
void innolux_pid_inhibit_event(struct innolux_pid_inhibit *inhibit, unsigned int before)
{
	if (before & INNOLUX_PID_INHIBITING || innolux_pid_inhibited(inhibit))
		innolux_pid_inhibit_update(inhibit);
}

static bool innolux_pid_may_start_signal(struct innolux_pid_inhibit *inhibit)
{
	struct innolux_pid *pid = inhibit->pid;

	/* Only a transmitter that DRM has started can be made to end a boot loader's signal. */
	if (READ_ONCE(pid->sequence.inherited))
		return true;

	/* This is the last chance to stop the signal, so the reading must follow the last wait. */
	if (inhibit->ambient->sensor && !READ_ONCE(pid->sequence.vcc)) {
		innolux_pid_wait_off_time(pid);
		innolux_pid_ambient_update(inhibit->ambient);
	}

	return !innolux_pid_inhibited(inhibit);
}

/*
 * A commit that turns an inhibited panel on goes ahead with the CRTC off, because a
 * resume must not fail. One that asks for an event fails instead, because no frame
 * would come.
 */
int innolux_pid_inhibit_check(struct innolux_pid_inhibit *inhibit,
			      struct drm_connector_state *conn_state, struct drm_crtc_state *new)
{
	if (innolux_pid_followed(inhibit))
		return 0;

	/* The work gets the connection mutex only after this commit, and then tells the clients. */
	if (conn_state->link_status == DRM_MODE_LINK_STATUS_BAD || inhibit->paused)
		innolux_pid_inhibit_update(inhibit);

	/* A paused display stays so through a resume, and if a driver checks a commit twice. */
	if (conn_state->crtc && (!new || (!new->active && new->connectors_changed)))
		return 0;

	conn_state->link_status = DRM_MODE_LINK_STATUS_GOOD;
	if (!new || !new->active || !drm_atomic_crtc_needs_modeset(new) ||
	    innolux_pid_may_start_signal(inhibit))
		return 0;
	if (new->event)
		return -EINVAL;

	new->active = false;
	new->active_changed = new->crtc->state->active;
	new->connectors_changed = true;
	conn_state->link_status = DRM_MODE_LINK_STATUS_BAD;
	innolux_pid_inhibit_update(inhibit);

	return 0;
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
				!innolux_pid_followed(inhibit) && innolux_pid_is_cold(inhibit->pid);

	return inhibit->disconnected;
}

/* Whether a client has the display on, lit or not. Call this with its modeset locks held. */
bool innolux_pid_inhibit_requested(struct innolux_pid_inhibit *inhibit,
				   struct drm_connector *connector)
{
	struct drm_crtc *crtc = connector->state->crtc;
	struct drm_crtc_state *last = crtc ? crtc->state : NULL;

	if (!innolux_pid_paused(inhibit, connector))
		return last && last->active;

	if (innolux_pid_crtc_only_blanked(last)) {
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

	/* The second is a prepare that has failed, for a reason that has gone again. */
	return innolux_pid_inhibited(inhibit) ||
	       READ_ONCE(inhibit->pid->state.want) == INNOLUX_PID_WANT_NOTHING;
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

/* The panel's status depends on this, and is worked out whenever the converter runs. */
static void innolux_pid_set_withheld(struct innolux_pid_inhibit *inhibit, bool withheld)
{
	if (inhibit->withheld == withheld)
		return;

	WRITE_ONCE(inhibit->withheld, withheld);
	innolux_pid_timer_fire(&inhibit->pid->backlight->timer);
}

static int innolux_pid_inhibit_apply(struct drm_connector *connector,
				     struct drm_modeset_acquire_ctx *ctx, void *data)
{
	struct innolux_pid_inhibit *inhibit = data;
	int ret = 0;

	if (innolux_pid_needs_modeset(inhibit, connector)) {
		innolux_pid_set_withheld(inhibit, true);
		ret = innolux_pid_repeat_modeset(connector->state->crtc, ctx);
	}

	if (!ret)
		innolux_pid_tell_clients(inhibit, connector);
	else if (ret != -EDEADLK)
		dev_err_once(inhibit->pid->panel.dev, "cannot switch the display, retrying: %d\n",
			     ret);

	return ret;
}

static int innolux_pid_inhibit_mirror(struct innolux_pid_inhibit *inhibit)
{
	/* These waits come before the locks, so that no other display has to share them. */
	if (innolux_pid_inhibited(inhibit))
		innolux_pid_wait_dark(inhibit->pid);
	else if (inhibit->paused)
		innolux_pid_wait_off_time(inhibit->pid);

	return innolux_pid_connector_call(inhibit->wrapper, innolux_pid_inhibit_apply, inhibit);
}

static void innolux_pid_inhibit_work(struct work_struct *work)
{
	struct innolux_pid_inhibit *inhibit = container_of(work, typeof(*inhibit), work.work);
	int ret = 0;

	if (READ_ONCE(inhibit->stopped))
		return;

	if (atomic_xchg(&inhibit->changed, 0) ||
	    innolux_pid_connector_maybe_blanked(inhibit->wrapper))
		ret = innolux_pid_inhibit_mirror(inhibit);

	if (ret == -ENODEV)
		inhibit->paused = false;
	else if (ret)
		atomic_set(&inhibit->changed, 1);

	if (!atomic_read(&inhibit->changed))
		innolux_pid_set_withheld(inhibit, inhibit->paused || inhibit->disconnected);

	if (inhibit->paused || atomic_read(&inhibit->changed))
		queue_delayed_work(system_freezable_wq, &inhibit->work,
				   msecs_to_jiffies(INNOLUX_PID_INHIBIT_RETRY_MS));
}

/* After this, no modeset is repeated, which could power a panel that is being removed. */
void innolux_pid_inhibit_stop(struct innolux_pid_inhibit *inhibit)
{
	WRITE_ONCE(inhibit->stopped, true);
	cancel_delayed_work_sync(&inhibit->work);
}

int innolux_pid_inhibit_init(struct innolux_pid_inhibit *inhibit, struct innolux_pid *pid,
			     struct innolux_pid_connector *wrapper,
			     struct innolux_pid_ambient *ambient)
{
	struct device *dev = pid->panel.dev;
	int ret;

	inhibit->pid = pid;
	inhibit->wrapper = wrapper;
	inhibit->ambient = ambient;

	ret = devm_delayed_work_autocancel(dev, &inhibit->work, innolux_pid_inhibit_work);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the display's work\n");

	return 0;
}
