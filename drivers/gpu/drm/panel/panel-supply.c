// SPDX-License-Identifier: GPL-2.0-only
/*
 * Regulator helpers for panels and their transmitters, which must know when a rail switches
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include "panel-supply.h"

/*
 * Whether @np is a fuse or a filter. Such a regulator always reads as on, and sends no event
 * when its input goes off.
 */
static bool panel_supply_is_passive(const struct device_node *np)
{
	if (!of_property_present(np, "vin-supply"))
		return false;
	if (of_device_is_compatible(np, "regulator-fixed"))
		return !of_property_present(np, "gpio") && !of_property_present(np, "gpios");

	return of_device_is_compatible(np, "regulator-gpio") &&
	       !of_property_present(np, "enable-gpio") && !of_property_present(np, "enable-gpios");
}

/*
 * Gets the supply @id of the node @consumer, for @dev. If the regulator that the node
 * names has no switch, this returns the nearest one upstream of it that may have one.
 */
struct regulator *panel_supply_get(struct device *dev, struct device_node *consumer, const char *id)
{
	struct regulator *supply = devm_of_regulator_get(dev, consumer, id);
	struct device_node *np, *parent;
	char property[32];

	snprintf(property, sizeof(property), "%s-supply", id);
	np = of_parse_phandle(consumer, property, 0);

	while (!IS_ERR(supply) && panel_supply_is_passive(np)) {
		supply = devm_of_regulator_get(dev, np, "vin");
		parent = of_parse_phandle(np, "vin-supply", 0);
		of_node_put(np);
		np = parent;
	}
	of_node_put(np);

	return supply;
}
EXPORT_SYMBOL_GPL(panel_supply_get);

/*
 * regulator_disable() also fails if a parent regulator cannot be turned off. The
 * supply itself is off by then, so this function does not treat that as an error.
 */
int panel_supply_disable(struct regulator *supply)
{
	int ret = regulator_disable(supply);

	return ret && regulator_is_enabled(supply) ? ret : 0;
}
EXPORT_SYMBOL_GPL(panel_supply_disable);

MODULE_DESCRIPTION("Regulator helpers for panels and their transmitters");
MODULE_LICENSE("GPL");
