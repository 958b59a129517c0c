/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_DELAYS_H__
#define __INNOLUX_PID_DELAYS_H__

struct device;
struct innolux_pid_delays;
struct innolux_pid_model;

int innolux_pid_delays_read(struct innolux_pid_delays *delays, struct device *dev,
			    const struct innolux_pid_model *model);
struct innolux_pid_delays innolux_pid_delays_for(const struct innolux_pid_delays *board);

#endif
