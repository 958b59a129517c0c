// SPDX-License-Identifier: GPL-2.0-only
/*
 * Getting the picture back behind a transmitter that is not our bridge
 *
 * Such a transmitter sends whenever its CRTC is on, and VCC must follow the signal. Most
 * faults only turn the backlight off, and DRM never learns of them. Three need its help:
 *
 * - If it is too cold for VCC, a start is refused, and the connector is unplugged until it is warm.
 * - If the I2C commands fail, a commit that repeats the current state gives a power cycle.
 * - If VCC does not come on, one commit turns the CRTC off, and another turns it on to retry.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_device.h>
#include <drm/drm_sysfs.h>

#include "ambient.h"
#include "connector.h"
#include "innolux-pid/control.h"
#include "recovery.h"
#include "status.h"

/* How soon a display that is busy, or that refuses a commit, is tried again; our choice */
#define INNOLUX_PID_RECOVERY_RETRY_MS	500

static void innolux_pid_tell_status(struct innolux_pid_recovery *recovery, unsigned int notes)
{
	innolux_pid_status_note(recovery->pid->panel.dev,
				INNOLUX_PID_NOTE_REFUSED | INNOLUX_PID_NOTE_RETRYING |
				INNOLUX_PID_NOTE_CYCLING, notes);
}

/* Call this at each change of the panel's state. @new_reasons are those that have just begun. */
void innolux_pid_recovery_event(struct innolux_pid_recovery *recovery, unsigned int new_reasons)
{
	struct innolux_pid_sequence seq = innolux_pid_snapshot(recovery->pid);

	if (seq.controls_signal || seq.reasons & INNOLUX_PID_GOING_DOWN)
		return;

	if (new_reasons & INNOLUX_PID_COMMANDS_FAILED)
		WRITE_ONCE(recovery->needs_power_cycle, true);

	if (seq.state == INNOLUX_PID_S_NO_VCC || READ_ONCE(recovery->needs_power_cycle) ||
	    READ_ONCE(recovery->told_link_bad) || READ_ONCE(recovery->refused))
		mod_delayed_work(system_freezable_wq, &recovery->work, 0);
}

void innolux_pid_recovery_prepare(struct innolux_pid_recovery *recovery)
{
	WRITE_ONCE(recovery->needs_power_cycle, false);
	WRITE_ONCE(recovery->turned_off, false);
}

/* Checks a modeset that leaves the display on. It does not sleep. */
int innolux_pid_recovery_check(struct innolux_pid_recovery *recovery, bool keeps_vcc)
{
	struct innolux_pid_sequence seq = innolux_pid_snapshot(recovery->pid);

	if (seq.controls_signal)
		return 0;
	if (seq.reasons & INNOLUX_PID_GOING_DOWN)
		return -EINVAL;
	if (keeps_vcc || seq.state == INNOLUX_PID_S_INHERITED ||
	    innolux_pid_ambient_allows_vcc(recovery->ambient))
		return 0;

	WRITE_ONCE(recovery->refused, true);
	mod_delayed_work(system_freezable_wq, &recovery->work, 0);

	return -EINVAL;
}

/* Commits the current state of @crtc again, as a full modeset that leaves it @active or not. */
static int innolux_pid_commit(struct drm_crtc *crtc, bool active,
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

static int innolux_pid_switch_crtc(struct innolux_pid_recovery *recovery, struct drm_crtc *crtc,
				   struct drm_modeset_acquire_ctx *ctx)
{
	struct innolux_pid_sequence seq = innolux_pid_snapshot(recovery->pid);
	bool active = crtc->state->active, retry;
	int ret;

	if (active && seq.state == INNOLUX_PID_S_NO_VCC) {
		innolux_pid_tell_status(recovery, INNOLUX_PID_NOTE_RETRYING);
		ret = innolux_pid_commit(crtc, false, ctx);
		WRITE_ONCE(recovery->turned_off, !ret);
		/* The pause before the retry may have ended during the commit. */
		if (!ret)
			mod_delayed_work(system_freezable_wq, &recovery->work, 0);
		return ret;
	}

	if (active)
		retry = READ_ONCE(recovery->needs_power_cycle);
	else
		retry = READ_ONCE(recovery->turned_off) && !(seq.reasons & INNOLUX_PID_POWER_FAULT);
	if (!retry || !innolux_pid_ambient_allows_vcc(recovery->ambient))
		return 0;

	innolux_pid_tell_status(recovery, active ? INNOLUX_PID_NOTE_CYCLING :
						   INNOLUX_PID_NOTE_RETRYING);

	return innolux_pid_commit(crtc, true, ctx);
}

/*
 * Clients hear only of changes, because they answer each event with a modeset that may fail
 * again.
 */
static int innolux_pid_tell_clients(struct innolux_pid_recovery *recovery,
				    struct drm_connector *connector)
{
	bool bad = READ_ONCE(recovery->turned_off) ||
		   innolux_pid_snapshot(recovery->pid).state == INNOLUX_PID_S_NO_VCC;

	innolux_pid_tell_status(recovery, (bad ? INNOLUX_PID_NOTE_RETRYING : 0) |
					  (recovery->refused ? INNOLUX_PID_NOTE_REFUSED : 0));

	if (bad || recovery->told_link_bad)
		connector->state->link_status = bad ? DRM_MODE_LINK_STATUS_BAD :
						      DRM_MODE_LINK_STATUS_GOOD;
	/* The console is left out of this event, because it would unblank. */
	if (bad != recovery->told_link_bad)
		drm_sysfs_connector_hotplug_event(connector);
	WRITE_ONCE(recovery->told_link_bad, bad);

	if (recovery->refused == recovery->told_unplugged)
		return 0;

	recovery->told_unplugged = recovery->refused;
	if (!connector->force)
		connector->status = recovery->refused ? connector_status_disconnected :
							connector_status_connected;

	return INNOLUX_PID_MODES_CHANGED;
}

static int innolux_pid_recover(struct drm_connector *connector, struct drm_modeset_acquire_ctx *ctx,
			       void *data)
{
	struct innolux_pid_recovery *recovery = data;
	int ret = 0;

	if (connector->state->crtc)
		ret = innolux_pid_switch_crtc(recovery, connector->state->crtc, ctx);
	else
		innolux_pid_recovery_prepare(recovery);
	if (ret)
		return ret;

	/* A client whose start was refused gets both events, however soon it is warm again. */
	if (recovery->told_unplugged && innolux_pid_ambient_allows_vcc(recovery->ambient))
		WRITE_ONCE(recovery->refused, false);

	return innolux_pid_tell_clients(recovery, connector);
}

static void innolux_pid_recovery_work(struct work_struct *work)
{
	struct innolux_pid_recovery *recovery = container_of(work, typeof(*recovery), work.work);
	int ret = innolux_pid_connector_call(recovery->wrapper, innolux_pid_recover, recovery);

	if (ret == -ENODEV) {
		/* The display has gone, so no client is waiting for a picture any more. */
		WRITE_ONCE(recovery->refused, false);
		innolux_pid_tell_status(recovery, 0);
		return;
	}
	if (ret && ret != -EBUSY)
		dev_err_once(recovery->pid->panel.dev, "cannot switch the display, retrying: %d\n",
			     ret);
	if (ret || (READ_ONCE(recovery->refused) &&
		    innolux_pid_ambient_allows_vcc(recovery->ambient)))
		queue_delayed_work(system_freezable_wq, &recovery->work,
				   msecs_to_jiffies(INNOLUX_PID_RECOVERY_RETRY_MS));
}

/* Call this once the panel is going down, after which nothing queues the work. */
void innolux_pid_recovery_stop(struct innolux_pid_recovery *recovery)
{
	cancel_delayed_work_sync(&recovery->work);
}

void innolux_pid_recovery_init(struct innolux_pid_recovery *recovery, struct innolux_pid *pid,
			       struct innolux_pid_connector *wrapper,
			       struct innolux_pid_ambient *ambient)
{
	recovery->pid = pid;
	recovery->wrapper = wrapper;
	recovery->ambient = ambient;
	INIT_DELAYED_WORK(&recovery->work, innolux_pid_recovery_work);
}
