// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping the supplies of a boot splash on until a driver has probed
 *
 * 30 s after boot, the regulator core turns off every supply that nobody has enabled,
 * in any order. A probe may wait for longer, and while it waits for a supplier it is not
 * even called. So each supply gets a "keeper": a child device that waits for nothing else.
 *
 * Each module has a copy of this file, and so a keeper driver of its own.
 */

#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "keeper.h"
#include "panel-supply.h"

#define KEEPER_NAME	KBUILD_MODNAME "-keep"

/* The module stays loaded meanwhile, because releasing the supply would turn it off. */
static int keeper_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator *supply;
	int ret;

	supply = panel_supply_get(dev, dev->parent->of_node, dev_get_platdata(dev));
	if (IS_ERR(supply))
		return PTR_ERR(supply);
	if (!regulator_is_enabled(supply))
		return -ENODEV;

	ret = regulator_enable(supply);
	if (ret)
		return ret;

	__module_get(THIS_MODULE);
	platform_set_drvdata(pdev, supply);

	return 0;
}

static void keeper_remove(struct platform_device *pdev)
{
	regulator_disable(platform_get_drvdata(pdev));
	module_put(THIS_MODULE);
}

COMPAT_DEFINE_REMOVE(keeper_remove_hook, keeper_remove)

static struct platform_driver keeper_driver = {
	.probe = keeper_probe,
	.remove = keeper_remove_hook,
	.driver = {
		.name = KEEPER_NAME,
		.suppress_bind_attrs = true,
	},
};

static void keeper_add(struct device *dev, const char *id)
{
	struct platform_device *keeper;
	struct device_node *np;
	char property[32];
	bool needed;

	snprintf(property, sizeof(property), "%s-supply", id);
	np = of_parse_phandle(dev->of_node, property, 0);
	needed = np && !of_property_read_bool(np, "regulator-always-on");
	of_node_put(np);
	if (!needed)
		return;

	keeper = platform_device_register_data(dev, KEEPER_NAME, PLATFORM_DEVID_AUTO, id,
					       strlen(id) + 1);
	if (IS_ERR(keeper))
		dev_warn(dev, "%s: cannot keep it on until the probe: %pe\n", property, keeper);
}

static int keeper_match(struct device *dev, const void *parent)
{
	return !strcmp(to_platform_device(dev)->name, KEEPER_NAME) &&
	       (!parent || dev->parent == parent);
}

/* Call this once the driver of @dev has enabled the supplies itself. NULL means all devices. */
void keeper_release(struct device *dev)
{
	struct device *keeper;

	while ((keeper = bus_find_device(&platform_bus_type, NULL, dev, keeper_match))) {
		platform_device_unregister(to_platform_device(keeper));
		put_device(keeper);
	}
}

void keeper_exit(void)
{
	keeper_release(NULL);
	platform_driver_unregister(&keeper_driver);
}

/* Registers @driver, after keeping the supplies @ids of its devices. That list ends with NULL. */
int keeper_register(struct platform_driver *driver, const char * const *ids)
{
	struct platform_device *pdev;
	struct device_node *np;
	unsigned int i;
	int ret;

	ret = platform_driver_register(&keeper_driver);
	if (ret)
		return ret;

	for_each_matching_node(np, driver->driver.of_match_table) {
		pdev = of_find_device_by_node(np);
		for (i = 0; pdev && ids[i]; i++)
			keeper_add(&pdev->dev, ids[i]);
		platform_device_put(pdev);
	}

	ret = platform_driver_register(driver);
	if (ret)
		keeper_exit();

	return ret;
}
