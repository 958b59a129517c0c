// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registering the stand-alone backlight converters from the out-of-tree module
 *
 * This takes the place of innolux-pid/standalone/driver.c. It also names mistakes
 * in the node, and keeps the supply of a boot splash on while the probe waits.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

#include "../keeper.h"
#include "../names.h"
#include "../panel/models.h"
#include "../panel/rail.h"
#include "../panel/status.h"
#include "../splash.h"
#include "innolux-pid/standalone/device.h"

/* Upstream leaves these mistakes to the schema. */
static int innolux_pid_standalone_check(struct device *dev, const struct innolux_pid_model *model)
{
	if (!of_property_present(dev->of_node, "enable-gpios"))
		return dev_err_probe(dev, -EINVAL, "enable-gpios: missing; it must name BLON\n");

	if (!(model->pins & INNOLUX_PID_HAS_ERR) &&
	    of_property_present(dev->of_node, "fault-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "fault-gpios: not allowed; the %s has no ERR pin\n",
				     model->name);

	if (innolux_pid_model_runs_from_vcc(model))
		return innolux_pid_check_voltage(dev, "power", "VCC", model->max_vcc_uv);

	return innolux_pid_check_voltage(dev, "power", "VBL", model->max_vbl_uv);
}

static void innolux_pid_standalone_report(struct device *dev, const struct innolux_pid_model *model)
{
	static const char * const known[] = {
		"power-supply", "enable-gpios", "fault-gpios", "pwms", "#cooling-cells",
		"default-brightness", NULL
	};

	node_report_unknown(dev, known, innolux_pid_described_by(dev, INNOLUX_PID_BACKLIGHT));
	node_report_unwired(dev, "pwms", NODE_NO_PWM);
	if (model->pins & INNOLUX_PID_HAS_VBL)
		node_report_unwired(dev, "power-supply", NODE_NO_VBL);
	if (model->pins & INNOLUX_PID_HAS_ERR)
		node_report_unwired(dev, "fault-gpios", NODE_NO_ERR);
}

static int innolux_pid_standalone_try_probe(struct platform_device *pdev)
{
	const struct innolux_pid_model *model;
	int ret;

	model = innolux_pid_get_model(&pdev->dev, INNOLUX_PID_BACKLIGHT);
	if (IS_ERR(model))
		return PTR_ERR(model);

	ret = innolux_pid_standalone_check(&pdev->dev, model);
	if (ret)
		return ret;

	ret = innolux_pid_standalone_probe(pdev, model);
	if (ret)
		return ret;

	keeper_release(&pdev->dev, NULL);
	innolux_pid_standalone_report(&pdev->dev, model);

	return innolux_pid_status_add(&pdev->dev, platform_get_drvdata(pdev), NULL);
}

static void innolux_pid_standalone_end_splash(struct device *dev)
{
	const struct innolux_pid_model *model = innolux_pid_get_model(dev, INNOLUX_PID_BACKLIGHT);

	if (!IS_ERR(model))
		splash_stop_converter(dev, model, "enable", "power", 0);
}

static int innolux_pid_standalone_module_probe(struct platform_device *pdev)
{
	return keeper_try_probe(pdev, innolux_pid_standalone_try_probe,
				innolux_pid_standalone_end_splash);
}

static const struct attribute_group *innolux_pid_standalone_groups[] = {
	&innolux_pid_status_group,
	NULL
};

static struct platform_driver innolux_pid_standalone_driver = {
	.probe = innolux_pid_standalone_module_probe,
	.shutdown = innolux_pid_standalone_shutdown,
	.driver = {
		.name = "innolux-pid-backlight",
		.dev_groups = innolux_pid_standalone_groups,
		.pm = pm_sleep_ptr(&innolux_pid_standalone_pm_ops),
	},
};

static int __init innolux_pid_standalone_init(void)
{
	static const char * const supplies[] = { "power", NULL };
	const struct of_device_id *table = innolux_pid_make_matches(INNOLUX_PID_BACKLIGHT);
	int ret;

	if (!table)
		return -ENOMEM;

	innolux_pid_standalone_driver.driver.of_match_table = table;
	ret = keeper_register(&innolux_pid_standalone_driver, supplies,
			      innolux_pid_standalone_end_splash);
	if (ret)
		kfree(table);

	return ret;
}
module_init(innolux_pid_standalone_init);

static void __exit innolux_pid_standalone_exit(void)
{
	platform_driver_unregister(&innolux_pid_standalone_driver);
	keeper_exit();
	kfree(innolux_pid_standalone_driver.driver.of_match_table);
}
module_exit(innolux_pid_standalone_exit);

MODULE_DESCRIPTION("Backlight converters of Innolux public information display panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(EXTRAS_VERSION);
