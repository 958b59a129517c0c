// SPDX-License-Identifier: GPL-2.0-only
/*
 * The interface of Innolux PID panels for transmitters that report their link's state
 */

#include "link.h"
#include "panel.h"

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
	return innolux_pid_power_ready_by(&link_to_innolux_pid(link)->power);
}

bool innolux_pid_link_powered(struct panel_link *link)
{
	return innolux_pid_power_state(&link_to_innolux_pid(link)->power) != INNOLUX_PID_VCC_OFF;
}

void innolux_pid_link_notify(struct panel_link *link, enum panel_link_event event)
{
	struct innolux_pid *pid = link_to_innolux_pid(link);

	switch (event) {
	case PANEL_LINK_UP:
		innolux_pid_backlight_allow(&pid->backlight, INNOLUX_PID_LINK_UP);
		break;
	case PANEL_LINK_LOST:
		innolux_pid_backlight_forbid(&pid->backlight, INNOLUX_PID_LINK_UP);
		break;
	case PANEL_LINK_STOPPING:
		innolux_pid_set_signal_stuck(pid, false);
		innolux_pid_go_dark(pid, INNOLUX_PID_LINK_UP);
		break;
	case PANEL_LINK_ABANDONED:
		innolux_pid_unprepare(pid);
		break;
	case PANEL_LINK_STUCK:
		innolux_pid_set_signal_stuck(pid, true);
		break;
	case PANEL_LINK_RETRY:
		pid->panel.funcs->prepare(&pid->panel);
		innolux_pid_start_picture(pid);
		break;
	}
}

/* @powered and @notify are the two functions above, or wrappers around them. */
int innolux_pid_link_offer(struct innolux_pid *pid, bool (*powered)(struct panel_link *link),
			   void (*notify)(struct panel_link *link, enum panel_link_event event))
{
	const struct innolux_pid_model *model = pid->board.model;
	struct panel_link *link = &pid->link;
	int ret;

	link->type = model->vbyone ? PANEL_LINK_VBYONE : PANEL_LINK_LVDS;
	link->lanes = model->lanes;
	link->bus_format = pid->board.bus_format;
	link->mode_valid = innolux_pid_link_mode_valid;
	link->powered = powered;
	link->notify = notify;
	link->ready_by = innolux_pid_link_ready_by;

	ret = panel_link_offer(&pid->panel, link);
	if (ret)
		return dev_err_probe(pid->panel.dev, ret, "cannot offer the link\n");

	return 0;
}
