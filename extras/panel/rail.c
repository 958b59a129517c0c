// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a probe can learn about a supply before switching it: its voltage, and whether it
 * has been off since boot
 */

#include <linux/cleanup.h>
#include <linux/crash_dump.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "rail.h"

#define OFF_SINCE_BOOT		"innolux,off-since-boot"

/* A bit of a device node's flags that the kernel does not use. It outlasts this module. */
#define INNOLUX_PID_OF_PROBED	31

/* Fails if the supply @id, which feeds @pin, states a voltage above @max_uv. */
int innolux_pid_check_voltage(struct device *dev, const char *id, const char *pin, int max_uv)
{
	struct regulator *supply;
	char property[32];
	int uv;

	snprintf(property, sizeof(property), "%s-supply", id);
	if (!of_property_present(dev->of_node, property))
		return 0;

	supply = regulator_get(dev, id);
	if (IS_ERR(supply))
		return dev_err_probe(dev, PTR_ERR(supply), "%s: cannot get %s\n", property, pin);

	uv = regulator_get_voltage(supply);
	regulator_put(supply);
	if (uv > max_uv)
		return dev_err_probe(dev, -EINVAL,
				     "%s: gives %d mV, and the absolute maximum of %s is %d mV\n",
				     property, DIV_ROUND_UP(uv, 1000), pin, max_uv / 1000);

	return 0;
}
EXPORT_SYMBOL_GPL(innolux_pid_check_voltage);

/* Notes that a driver for @dev may switch VCC. Returns whether none has done so before. */
bool innolux_pid_mark_probed(struct device *dev)
{
	return !of_node_test_and_set_flag(dev->of_node, INNOLUX_PID_OF_PROBED);
}

static bool innolux_pid_is_ours(const struct device_node *np)
{
	const char *name;
	int i;

	for (i = 0; !of_property_read_string_index(np, "compatible", i, &name); i++)
		if (strstarts(name, "innolux,"))
			return true;

	return false;
}

/* Counts the uses of @regulator as a supply by enabled nodes, other than our own. */
static unsigned int innolux_pid_count_users(struct device_node *regulator)
{
	struct device_node *np = NULL;
	unsigned int count = 0;
	struct property *prop;

	while ((np = of_find_all_nodes(np))) {
		if (!of_device_is_available(np) || innolux_pid_is_ours(np))
			continue;

		for_each_property_of_node(np, prop)
			count += strstr(prop->name, "-supply") && prop->length == sizeof(phandle) &&
				 be32_to_cpup(prop->value) == regulator->phandle;
	}

	return count;
}

/* Says why the rail of @regulator may have been on since the kernel started, or returns NULL. */
static const char *innolux_pid_doubt_rail(struct device_node *regulator, unsigned int fuses)
{
	struct device_node *gpio __free(device_node) =
		of_parse_phandle(regulator, "gpios", 0) ?: of_parse_phandle(regulator, "gpio", 0);
	struct device_node *input __free(device_node) =
		of_parse_phandle(regulator, "vin-supply", 0);
	struct resource registers;

	if (of_property_read_bool(regulator, "regulator-boot-on"))
		return "the supply has regulator-boot-on";
	if (innolux_pid_count_users(regulator) > !!fuses)
		return "another device uses the supply";
	if (!gpio && input && of_device_is_compatible(regulator, "regulator-fixed"))
		return innolux_pid_doubt_rail(input, fuses + 1);

	/* An expander or a PMIC keeps VCC on through a watchdog's reset. */
	if (!gpio || of_address_to_resource(gpio, 0, &registers))
		return "the switch is not on a GPIO of the SoC, so a reset may leave it on";

	return NULL;
}

/*
 * Whether the node of @dev says that VCC, its supply @id, has been off since the kernel started,
 * and nothing casts doubt on that. Call this once in each probe that takes VCC over.
 */
bool innolux_pid_off_since_boot(struct device *dev, const char *id, bool found_on)
{
	bool first = innolux_pid_mark_probed(dev);
	struct device_node *regulator;
	char property[32];
	const char *doubt;

	if (found_on || !of_property_read_bool(dev->of_node, OFF_SINCE_BOOT))
		return false;

	snprintf(property, sizeof(property), "%s-supply", id);
	regulator = of_parse_phandle(dev->of_node, property, 0);
	if (!first)
		doubt = "this is not the first probe";
	else if (is_kdump_kernel())
		doubt = "the kernel that crashed may have left VCC on";
	else
		doubt = innolux_pid_doubt_rail(regulator, 0);
	of_node_put(regulator);

	if (doubt)
		dev_info(dev, OFF_SINCE_BOOT ": ignored; %s\n", doubt);

	return !doubt;
}
