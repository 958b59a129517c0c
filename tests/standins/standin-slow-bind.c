// SPDX-License-Identifier: GPL-2.0-only
/*
 * Delays a device between the return of its probe and the end of its binding, as preemption can
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/platform_device.h>

static char *device = "panel";
module_param(device, charp, 0);

static void slow_bind_sync(struct device *dev)
{
	dev->pm_domain = NULL;
	dev_info(dev, "held up before binding\n");
	msleep(1000);
}

static struct dev_pm_domain slow_bind_domain = { .sync = slow_bind_sync };

static int __init slow_bind_init(void)
{
	struct device *dev = bus_find_device_by_name(&platform_bus_type, NULL, device);

	if (!dev)
		return -ENODEV;

	dev->pm_domain = &slow_bind_domain;
	put_device(dev);

	return 0;
}
module_init(slow_bind_init);

MODULE_DESCRIPTION("Holds a device up between its probe and its binding");
MODULE_LICENSE("GPL");
