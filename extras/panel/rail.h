/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_RAIL_H__
#define __INNOLUX_PID_RAIL_H__

#include <linux/types.h>

struct device;

int innolux_pid_check_voltage(struct device *dev, const char *id, const char *pin, int max_uv);
bool innolux_pid_off_since_boot(struct device *dev, const char *id, bool found_on);
bool innolux_pid_mark_probed(struct device *dev);

#endif
