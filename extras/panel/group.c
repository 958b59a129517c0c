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
#include "delays.h"
#include "display.h"
#include "group.h"
#include "innolux-pid/control.h"
#include "innolux-pid/io.h"
#include "supply.h"

/* How long a powered panel may be left to wait for another one; our choice */
#define INNOLUX_PID_GROUP_SLACK_MS	50

/* How late a panel's own prepare may come before an early start is undone; our choice */
#define INNOLUX_PID_GROUP_LATE_MS	100

static LIST_HEAD(innolux_pid_members);
static DEFINE_MUTEX(innolux_pid_members_lock);

/* A CRTC's latest commit, if that is a modeset */
struct innolux_pid_modeset {
	/* This pointer is only compared, and never followed. */
	const struct drm_crtc_commit *commit;
	u32 starting;				/* The connectors that it has yet to turn on */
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
		if (state->active && state->commit && !completion_done(&state->commit->hw_done))
			modeset.starting = state->connector_mask;
	}
	spin_unlock(&crtc->commit_lock);

	return modeset;
}

/*
 * Returns how long before the other panels @member must get VCC, or zero if that can wait
 * for its own prepare.
 */
static unsigned int innolux_pid_head_start_ms(struct innolux_pid_member *member)
{
	unsigned int ms = innolux_pid_delays_for(member->delays).vcc_to_signal_ms;

	return ms > INNOLUX_PID_GROUP_SLACK_MS ? ms : 0;
}

/* Returns the earliest time for the signal of @member, if the panel were asked for VCC @now. */
static ktime_t innolux_pid_settled_at(struct innolux_pid_member *member, ktime_t now)
{
	struct innolux_pid_sequence seq = innolux_pid_snapshot(member->pid);
	unsigned int ms = innolux_pid_head_start_ms(member);

	/* Our supply may have done part of the waiting before the sequence counted VCC as on. */
	if (seq.state == INNOLUX_PID_S_SETTLING)
		return ktime_add_ms(seq.on_at, min(ms, seq.delays.vcc_to_signal_ms));
	if (seq.state != INNOLUX_PID_S_OFF || seq.want >= INNOLUX_PID_WANT_POWER)
		return now;

	return ktime_add_ms(max(now, innolux_pid_rested_at(member->pid)), ms);
}

/*
 * DRM does not say which commit a CRTC's modeset belongs to. So a panel may have been powered early
 * for a commit that has stalled, as on a fence. Such a panel must not keep VCC without a signal.
 */
static void innolux_pid_undo_early_start(struct work_struct *work)
{
	struct innolux_pid_member *member = container_of(work, typeof(*member), undo_start.work);

	guard(mutex)(&innolux_pid_members_lock);

	if (!member->prepared && innolux_pid_snapshot(member->pid).want == INNOLUX_PID_WANT_POWER)
		innolux_pid_power_off(member->pid, false);
}

/*
 * Works out the moment at which all @starting panels can have a signal, and powers those
 * that need a head start in time for it. Returns when to call this again, or zero once that
 * moment has come.
 */
static ktime_t innolux_pid_group_power_on(struct drm_device *drm, u32 starting)
{
	ktime_t now = ktime_get_boottime(), together = now, next, at;
	struct innolux_pid_member *member;
	struct innolux_pid_delays delays;
	struct innolux_pid_sequence seq;
	unsigned int count = 0;
	bool lapsing = false;

	guard(mutex)(&innolux_pid_members_lock);

	list_for_each_entry(member, &innolux_pid_members, node) {
		if (!(starting & innolux_pid_connector_mask(member->wrapper, drm)))
			continue;

		seq = innolux_pid_snapshot(member->pid);
		lapsing |= seq.state == INNOLUX_PID_S_KEPT || seq.state == INNOLUX_PID_S_STOPPING;
		together = max(together, innolux_pid_settled_at(member, now));
		count++;
	}
	if (count < 2 || together == now)
		return 0;

	/* A panel between two modes cannot keep VCC so long, and will need its off time. */
	next = ktime_add_ms(now, INNOLUX_PID_GROUP_SLACK_MS);
	if (lapsing && together > next)
		return next;

	next = together;
	list_for_each_entry(member, &innolux_pid_members, node) {
		if (!(starting & innolux_pid_connector_mask(member->wrapper, drm)))
			continue;

		mod_delayed_work(system_highpri_wq, &member->undo_start,
				 msecs_to_jiffies(ktime_ms_delta(together, now) +
						  INNOLUX_PID_GROUP_LATE_MS));

		seq = innolux_pid_snapshot(member->pid);
		if (seq.state != INNOLUX_PID_S_OFF || seq.want >= INNOLUX_PID_WANT_POWER)
			continue;

		at = ktime_sub_ms(together, innolux_pid_head_start_ms(member));
		delays = innolux_pid_delays_for(member->delays);
		innolux_pid_supply_deduct(member->supply, &delays);
		if (at <= now)
			innolux_pid_power_on(member->pid, &delays);
		else
			next = min(next, at);
	}

	return next;
}

static void innolux_pid_set_prepared(struct innolux_pid_member *member, bool prepared)
{
	guard(mutex)(&innolux_pid_members_lock);

	member->prepared = prepared;
}

/* Sleeps until no other panel that is being turned on would keep this one waiting for long. */
void innolux_pid_group_prepare(struct innolux_pid_member *member)
{
	struct drm_device *drm = innolux_pid_connector_drm(member->wrapper);
	struct drm_crtc *crtc;
	u32 starting;
	ktime_t next;

	innolux_pid_set_prepared(member, true);

	while (drm) {
		starting = 0;
		drm_for_each_crtc(crtc, drm)
			starting |= innolux_pid_latest_modeset(crtc).starting;

		next = innolux_pid_group_power_on(drm, starting);
		if (!next)
			break;
		innolux_pid_sleep(next, 0);
	}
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
static void innolux_pid_group_go_dark(struct drm_device *drm)
{
	const struct drm_crtc_commit *latest;
	struct innolux_pid_member *member;
	struct drm_crtc *crtc;

	guard(mutex)(&innolux_pid_members_lock);

	drm_for_each_crtc(crtc, drm) {
		latest = innolux_pid_latest_modeset(crtc).commit;
		list_for_each_entry(member, &innolux_pid_members, node)
			if (latest && member->enabled_by && member->enabled_by != latest &&
			    member->enabled_by->crtc == crtc)
				innolux_pid_go_dark(member->pid);
	}
}

/*
 * Returns when the other panels that are being turned off may lose their signals, or zero
 * if no other panel is being turned off.
 */
ktime_t innolux_pid_group_others_stop_at(struct innolux_pid_member *self)
{
	struct innolux_pid_member *member;
	struct innolux_pid_sequence seq;
	ktime_t at = 0;

	guard(mutex)(&innolux_pid_members_lock);

	list_for_each_entry(member, &innolux_pid_members, node) {
		seq = innolux_pid_snapshot(member->pid);
		if (member != self && seq.state == INNOLUX_PID_S_SENDING &&
		    seq.want < INNOLUX_PID_WANT_SPLASH)
			at = max(at, seq.signal_may_stop_at);
	}

	return at;
}

/* Turns the commit's other panels dark, and sleeps until their signals may stop too. */
void innolux_pid_group_disable(struct innolux_pid_member *member)
{
	struct drm_device *drm = innolux_pid_connector_drm(member->wrapper);

	if (drm)
		innolux_pid_group_go_dark(drm);
	innolux_pid_set_enabled_by(member, NULL);
	innolux_pid_sleep(innolux_pid_group_others_stop_at(member), 0);
}

/* Call this once the panel has been told that its signal is off. */
void innolux_pid_group_unprepared(struct innolux_pid_member *member)
{
	innolux_pid_set_prepared(member, false);
}

static void innolux_pid_group_leave(void *data)
{
	struct innolux_pid_member *member = data;

	innolux_pid_set_enabled_by(member, NULL);

	scoped_guard(mutex, &innolux_pid_members_lock)
		list_del(&member->node);

	cancel_delayed_work_sync(&member->undo_start);
}

int innolux_pid_group_join(struct innolux_pid_member *member, struct innolux_pid *pid,
			   struct innolux_pid_connector *wrapper,
			   const struct innolux_pid_delays *delays,
			   struct innolux_pid_supply *supply)
{
	int ret;

	member->pid = pid;
	member->wrapper = wrapper;
	member->delays = delays;
	member->supply = supply;
	INIT_DELAYED_WORK(&member->undo_start, innolux_pid_undo_early_start);

	scoped_guard(mutex, &innolux_pid_members_lock)
		list_add(&member->node, &innolux_pid_members);

	ret = devm_add_action_or_reset(pid->panel.dev, innolux_pid_group_leave, member);
	if (ret)
		return dev_err_probe(pid->panel.dev, ret, "cannot join the other panels\n");

	return 0;
}
