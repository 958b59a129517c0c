/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The life cycle of a backlight converter with a node of its own, for the code that registers it
 */

#ifndef __INNOLUX_PID_STANDALONE_DEVICE_H__
#define __INNOLUX_PID_STANDALONE_DEVICE_H__

#include <linux/pm.h>

struct innolux_pid_model;
struct platform_device;

extern const struct dev_pm_ops innolux_pid_standalone_pm_ops;

int innolux_pid_standalone_probe(struct platform_device *pdev,
				 const struct innolux_pid_model *model);
void innolux_pid_standalone_shutdown(struct platform_device *pdev);

#endif
