// SPDX-License-Identifier: GPL-2.0-only
/*
 * Logging the optional properties that a node lacks, and the properties that nothing reads
 *
 * Neither fails a probe. Call these functions when the probe can no longer be deferred, so
 * that each message appears once.
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "names.h"

/* What the kernel or a boot loader reads in any node */
static const char * const node_common_names[] = {
	"compatible", "name", "status", "label", "reg", "phandle", "linux,phandle", "pwm-names",
	"power-domains", "#address-cells", "#size-cells", "pinctrl-*", "bootph-*", "u-boot,*",
	"assigned-clock*", NULL
};

static bool node_name_matches(const char *name, const char *pattern)
{
	size_t length = strlen(pattern) - 1;

	if (pattern[length] == '*')
		return !strncmp(name, pattern, length);

	/* The GPIO core also takes "-gpio" for "-gpios". */
	if (strstr(pattern, "-gpios") && strlen(name) == length)
		return strstarts(pattern, name);

	return !strcmp(name, pattern);
}

static bool node_name_listed(const char *name, const char * const *list)
{
	for (; list && *list; list++)
		if (node_name_matches(name, *list))
			return true;

	return false;
}

/* @known and the optional @more end with NULL. A "*" that ends an entry stands for any text. */
void node_report_unknown(struct device *dev, const char * const *known, const char * const *more)
{
	struct property *prop;

	for_each_property_of_node(dev->of_node, prop)
		if (!node_name_listed(prop->name, known) && !node_name_listed(prop->name, more) &&
		    !node_name_listed(prop->name, node_common_names))
			dev_warn(dev, "%s: unknown property, ignored\n", prop->name);
}

void node_report_unwired(struct device *dev, const char *property, const char *consequence)
{
	struct property *prop;

	for_each_property_of_node(dev->of_node, prop)
		if (node_name_matches(prop->name, property))
			return;

	dev_info(dev, "%s: not given, so %s\n", property, consequence);
}
