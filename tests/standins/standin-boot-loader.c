// SPDX-License-Identifier: GPL-2.0-only
/*
 * Leaves GPIO lines as outputs and high, as a boot loader would
 */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>

#include "standin.h"

/* gpio-sim keeps the direction of a freed line, and gives it the level of its pull. */
static int boot_loader_probe(struct platform_device *pdev)
{
	struct gpio_descs *lines = gpiod_get_array(&pdev->dev, NULL, GPIOD_OUT_HIGH);
	unsigned int i;
	int ret = 0;

	if (IS_ERR(lines))
		return PTR_ERR(lines);

	for (i = 0; !ret && i < lines->ndescs; i++)
		ret = gpiod_set_config(lines->desc[i],
				       pinconf_to_config_packed(PIN_CONFIG_BIAS_PULL_UP, 1));
	gpiod_put_array(lines);

	return ret;
}

STANDIN_DRIVER("boot-loader", boot_loader_probe);

MODULE_DESCRIPTION("Leaves GPIO lines as outputs and high, as a boot loader would");
MODULE_LICENSE("GPL");
