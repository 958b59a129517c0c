/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_DISPLAY_H__
#define __INNOLUX_PID_DISPLAY_H__

#include <linux/types.h>

struct device;
struct innolux_pid;
struct innolux_pid_connector;

struct device_node *innolux_pid_get_source(struct device *dev);
bool innolux_pid_has_our_bridge(struct device *dev);
void innolux_pid_link_consumers(struct device *dev, struct device *display);
void innolux_pid_end_splash(struct device *dev);
void innolux_pid_go_dark(struct innolux_pid *pid);
void innolux_pid_stop_display(struct innolux_pid *pid, struct innolux_pid_connector *wrapper);

#endif
