// SPDX-License-Identifier: GPL-2.0-only
/*
 * Calls a platform device's hooks for a hibernation, since the board has no disk for an image
 */

#include <linux/module.h>
#include <linux/platform_device.h>

static char *device;
module_param(device, charp, 0);
MODULE_PARM_DESC(device, "The device that is frozen and restored");

static int __init restore_init(void)
{
	struct device *dev = bus_find_device_by_name(&platform_bus_type, NULL, device);
	const struct dev_pm_ops *pm;
	int ret;

	if (!dev)
		return -ENODEV;

	pm = dev->driver->pm;
	ret = pm->freeze(dev) ?: pm->restore(dev);
	put_device(dev);

	return ret;
}
module_init(restore_init);

MODULE_DESCRIPTION("Calls a platform device's hooks for a hibernation");
MODULE_LICENSE("GPL");
