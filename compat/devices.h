/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What older kernels lack for backlights, regulators, cooling devices and PHYs
 */

#ifndef __COMPAT_DEVICES_H__
#define __COMPAT_DEVICES_H__

#include <linux/backlight.h>
#include <linux/of_platform.h>
#include <linux/phy/phy.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <linux/thermal.h>

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON 0
#endif

#ifndef HAVE_DEVM_OF_REGULATOR_GET
static inline void compat_regulator_put(void *regulator)
{
	regulator_put(regulator);
}

/* Only a device can ask for a supply here, so the node's own does. */
static inline struct regulator *devm_of_regulator_get(struct device *dev, struct device_node *np,
						      const char *id)
{
	struct platform_device *owner = of_find_device_by_node(np);
	struct regulator *regulator;
	int ret;

	if (!owner)
		return ERR_PTR(-ENODEV);

	regulator = regulator_get(&owner->dev, id);
	put_device(&owner->dev);
	if (IS_ERR(regulator))
		return regulator;

	ret = devm_add_action_or_reset(dev, compat_regulator_put, regulator);

	return ret ? ERR_PTR(ret) : regulator;
}
#endif

#ifndef HAVE_COOLING_DEVICE_ID
#define devm_thermal_of_cooling_device_register(dev, id, type, data, ops) \
	devm_thermal_of_cooling_device_register(dev, (dev)->of_node, type, data, ops)
#endif

#endif
