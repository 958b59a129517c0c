// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registering the stand-alone backlight converters with the driver core
 */

#include <linux/module.h>
#include <linux/platform_device.h>

#include "device.h"

static struct platform_driver innolux_pid_standalone_driver = {
	.probe = innolux_pid_standalone_probe,
	.shutdown = innolux_pid_standalone_shutdown,
	.driver = {
		.name = "innolux-pid-backlight",
		.of_match_table = innolux_pid_standalone_of_match,
		.pm = pm_sleep_ptr(&innolux_pid_standalone_pm_ops),
	},
};
module_platform_driver(innolux_pid_standalone_driver);

MODULE_DESCRIPTION("Backlight converters of Innolux public information display panels");
MODULE_LICENSE("GPL");
