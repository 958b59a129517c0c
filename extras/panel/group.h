/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_GROUP_H__
#define __INNOLUX_PID_GROUP_H__

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/workqueue.h>

struct drm_crtc_commit;
struct innolux_pid;
struct innolux_pid_connector;
struct innolux_pid_delays;
struct innolux_pid_supply;

/* A panel, as the other panels see it. One lock in group.c protects all members. */
struct innolux_pid_member {
	struct list_head node;
	struct innolux_pid *pid;
	struct innolux_pid_connector *wrapper;
	const struct innolux_pid_delays *delays;	/* The board's delays */
	struct innolux_pid_supply *supply;	/* NULL unless VCC comes from our own */
	/* The commit that enabled the panel, with a reference, or NULL */
	struct drm_crtc_commit *enabled_by;
	bool prepared;			/* DRM has begun to prepare the panel, or has done so. */
	struct delayed_work undo_start;	/* Turns VCC off if the panel's own prepare is late. */
};

int innolux_pid_group_join(struct innolux_pid_member *member, struct innolux_pid *pid,
			   struct innolux_pid_connector *wrapper,
			   const struct innolux_pid_delays *delays,
			   struct innolux_pid_supply *supply);

/* Call these at the start of the panel's hooks. */
void innolux_pid_group_prepare(struct innolux_pid_member *member);
void innolux_pid_group_enable(struct innolux_pid_member *member);
void innolux_pid_group_disable(struct innolux_pid_member *member);

void innolux_pid_group_unprepared(struct innolux_pid_member *member);
ktime_t innolux_pid_group_others_stop_at(struct innolux_pid_member *self);

#endif
