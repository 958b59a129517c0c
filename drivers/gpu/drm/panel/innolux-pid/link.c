// SPDX-License-Identifier: GPL-2.0-only
/*
 * The interface of Innolux PID panels for transmitters that report their link's state
 */

#include <linux/cleanup.h>

#include "control.h"

static struct innolux_pid *link_to_innolux_pid(struct panel_link *link)
{
	return container_of(link, struct innolux_pid, link);
}

static enum drm_mode_status innolux_pid_link_mode_valid(struct panel_link *link,
							const struct drm_display_mode *mode)
{
	return innolux_pid_mode_valid(link_to_innolux_pid(link), mode);
}

static ktime_t innolux_pid_link_ready_by(struct panel_link *link)
{
	struct innolux_pid *pid = link_to_innolux_pid(link);

	guard(mutex)(&pid->lock);

	return innolux_pid_ready_by(pid);
}

/* The lock is not taken, because a start holds it while it reads a sensor. */
static bool innolux_pid_link_powered(struct panel_link *link)
{
	struct innolux_pid_sequence seq = innolux_pid_snapshot(link_to_innolux_pid(link));

	return innolux_pid_is_ready(&seq);
}

static void innolux_pid_link_follow(struct panel_link *link, struct work_struct *work)
{
	struct innolux_pid *pid = link_to_innolux_pid(link);

	guard(mutex)(&pid->lock);

	pid->transmitter_work = work;
	innolux_pid_sequence_set_transmitter(&pid->sequence, work);
	innolux_pid_update(pid);
}

/* Handles the events which say that the signal is off. */
static void innolux_pid_link_stopped(struct innolux_pid *pid, enum panel_link_event event)
{
	if (event == PANEL_LINK_NO_RECEIVER)
		innolux_pid_sequence_fail(&pid->sequence, INNOLUX_PID_NO_RECEIVER);
	if (event == PANEL_LINK_ABANDONED)
		innolux_pid_sequence_set_reason(&pid->sequence, INNOLUX_PID_NO_SIGNAL, true);
	if (!pid->signal_stuck)
		innolux_pid_sequence_signal_off(&pid->sequence);
}

static void innolux_pid_link_notify(struct panel_link *link, enum panel_link_event event)
{
	struct innolux_pid *pid = link_to_innolux_pid(link);
	struct innolux_pid_sequence *seq = &pid->sequence;

	mutex_lock(&pid->lock);

	switch (event) {
	case PANEL_LINK_UP:
	case PANEL_LINK_LOST:
		innolux_pid_sequence_set_link(seq, event == PANEL_LINK_UP);
		WRITE_ONCE(pid->link_lost, event == PANEL_LINK_LOST);
		break;
	case PANEL_LINK_STOPPING:
	case PANEL_LINK_STUCK:
		innolux_pid_sequence_set_link(seq, false);
		pid->signal_stuck = event == PANEL_LINK_STUCK;
		break;
	case PANEL_LINK_STOPPED:
	case PANEL_LINK_NO_RECEIVER:
	case PANEL_LINK_ABANDONED:
		innolux_pid_link_stopped(pid, event);
		break;
	case PANEL_LINK_RECEIVER:
		innolux_pid_sequence_set_reason(seq, INNOLUX_PID_NO_RECEIVER, false);
		break;
	}

	innolux_pid_wait_stopped(pid);
	mutex_unlock(&pid->lock);

	if (event == PANEL_LINK_STOPPING)
		innolux_pid_wait_dark(pid);
}

int innolux_pid_link_offer(struct innolux_pid *pid)
{
	const struct innolux_pid_model *model = pid->board.model;
	struct panel_link *link = &pid->link;
	int ret;

	link->type = model->vbyone ? PANEL_LINK_VBYONE : PANEL_LINK_LVDS;
	link->lanes = model->lanes;
	link->bus_format = pid->board.bus_format;
	link->mode_valid = innolux_pid_link_mode_valid;
	link->powered = innolux_pid_link_powered;
	link->notify = innolux_pid_link_notify;
	link->ready_by = innolux_pid_link_ready_by;
	link->follow = innolux_pid_link_follow;

	ret = panel_link_offer(&pid->panel, link);
	if (ret)
		return dev_err_probe(pid->panel.dev, ret, "cannot offer the link\n");

	return 0;
}
