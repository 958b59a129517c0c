// SPDX-License-Identifier: GPL-2.0-only
/*
 * Takes the shutdown hook away from the display driver
 */

#include <linux/module.h>
#include <linux/platform_device.h>

static int __init no_shutdown_init(void)
{
	struct device_driver *driver = driver_find("imx-lcdif", &platform_bus_type);

	if (!driver)
		return -ENODEV;

	to_platform_driver(driver)->shutdown = NULL;

	return 0;
}
module_init(no_shutdown_init);

MODULE_DESCRIPTION("Takes the shutdown hook away from the display driver");
MODULE_LICENSE("GPL");
