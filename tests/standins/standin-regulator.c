// SPDX-License-Identifier: GPL-2.0-only
/*
 * A regulator that can refuse to go on or off, as one on a bus may
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "standin.h"

static unsigned int refusals;
module_param(refusals, uint, 0644);
MODULE_PARM_DESC(refusals, "How many turn-offs fail; counts down");

static bool broken;
module_param(broken, bool, 0644);
MODULE_PARM_DESC(broken, "Every turn-on fails");

/* The board has only one such regulator, so its state is global. */
static bool on;

static int standin_enable(struct regulator_dev *rdev)
{
	if (broken)
		return -EIO;
	on = true;

	return 0;
}

static int standin_disable(struct regulator_dev *rdev)
{
	if (refusals) {
		refusals--;
		return -EIO;
	}
	on = false;

	return 0;
}

static int standin_is_enabled(struct regulator_dev *rdev)
{
	return on;
}

static const struct regulator_ops standin_ops = {
	.enable = standin_enable,
	.disable = standin_disable,
	.is_enabled = standin_is_enabled,
};

static const struct regulator_desc standin_desc = {
	.name = KBUILD_MODNAME,
	.ops = &standin_ops,
	.owner = THIS_MODULE,
};

static int regulator_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &standin_desc),
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &standin_desc, &config));
}

STANDIN_DRIVER("regulator", regulator_probe);

MODULE_DESCRIPTION("A regulator that can refuse to go on or off");
MODULE_LICENSE("GPL");
