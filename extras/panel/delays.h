/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_DELAYS_H__
#define __INNOLUX_PID_DELAYS_H__

#include <linux/types.h>

#define INNOLUX_PID_NUM_DELAYS		5
#define INNOLUX_PID_MAX_DELAY_MS	10000

struct device;
struct innolux_pid_delays;
struct innolux_pid_model;

struct innolux_pid_delays innolux_pid_delays_of(const u32 ms[INNOLUX_PID_NUM_DELAYS]);
int innolux_pid_delays_read(struct innolux_pid_delays *delays, struct device *dev,
			    const struct innolux_pid_model *model);
struct innolux_pid_delays innolux_pid_delays_for(const struct innolux_pid_delays *board);

#endif
