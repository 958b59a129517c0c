/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_LINK_H__
#define __INNOLUX_PID_LINK_H__

#include "../panel-link.h"

struct innolux_pid;

bool innolux_pid_link_powered(struct panel_link *link);
void innolux_pid_link_notify(struct panel_link *link, enum panel_link_event event);
int innolux_pid_link_offer(struct innolux_pid *pid, bool (*powered)(struct panel_link *link),
			   void (*notify)(struct panel_link *link, enum panel_link_event event));

#endif
