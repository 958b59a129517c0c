/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_STATUS_H__
#define __INNOLUX_PID_STATUS_H__

#include <linux/sysfs.h>

struct device;
struct innolux_pid;
struct innolux_pid_backlight;

extern const struct attribute_group innolux_pid_status_group;

int innolux_pid_status_add(struct device *dev, struct innolux_pid_backlight *bl,
			   struct innolux_pid *pid);
void innolux_pid_status_withhold(struct device *dev, unsigned int reasons);
void innolux_pid_announce(struct device *dev, const char *attribute, const char *value);

#endif
