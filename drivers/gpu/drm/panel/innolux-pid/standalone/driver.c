// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registering the stand-alone backlight converters with the driver core
 */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "../model.h"
#include "device.h"

static int innolux_pid_standalone_platform_probe(struct platform_device *pdev)
{
	const struct innolux_pid_model *model = device_get_match_data(&pdev->dev);

	if (!model)
		return dev_err_probe(&pdev->dev, -ENODEV, "compatible: unknown model\n");

	return innolux_pid_standalone_probe(pdev, model);
}

static struct platform_driver innolux_pid_standalone_driver = {
	.probe = innolux_pid_standalone_platform_probe,
	.shutdown = innolux_pid_standalone_shutdown,
	.driver = {
		.name = "innolux-pid-backlight",
		.pm = pm_sleep_ptr(&innolux_pid_standalone_pm_ops),
	},
};

static int __init innolux_pid_standalone_init(void)
{
	const struct of_device_id *table =
		innolux_pid_match_table("-backlight", INNOLUX_PID_HAS_CONVERTER);
	int ret;

	if (!table)
		return -ENOMEM;

	innolux_pid_standalone_driver.driver.of_match_table = table;
	ret = platform_driver_register(&innolux_pid_standalone_driver);
	if (ret)
		kfree(table);

	return ret;
}
module_init(innolux_pid_standalone_init);

static void __exit innolux_pid_standalone_exit(void)
{
	platform_driver_unregister(&innolux_pid_standalone_driver);
	kfree(innolux_pid_standalone_driver.driver.of_match_table);
}
module_exit(innolux_pid_standalone_exit);

MODULE_DESCRIPTION("Backlight converters of Innolux public information display panels");
MODULE_LICENSE("GPL");
