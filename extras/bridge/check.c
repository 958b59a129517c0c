// SPDX-License-Identifier: GPL-2.0-only
/*
 * Naming the mistakes in an encoder's node. Upstream leaves these to the schema, but
 * few who build a module out of tree run that.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include "../names.h"
#include "check.h"

int mle_check_node(struct device *dev)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_endpoint_by_regs(dev->of_node, 0, -1);
	const char *compatible = "";
	u32 value;

	if (of_property_present(ep, "bus-width") &&
	    (of_property_read_u32(ep, "bus-width", &value) || (value != 24 && value != 30)))
		return dev_err_probe(dev, -EINVAL, "bus-width: must be 24 or 30\n");

	if (of_property_present(ep, "pclk-sample") &&
	    (of_property_read_u32(ep, "pclk-sample", &value) || value > 1))
		return dev_err_probe(dev, -EINVAL, "pclk-sample: must be 0 or 1\n");

	of_property_read_string(dev->of_node, "compatible", &compatible);
	if (strstarts(compatible, "thine,") && of_property_present(dev->of_node, "pad-lines"))
		return dev_err_probe(dev, -EINVAL, "pad-lines: not allowed; %s cannot pad a line\n",
				     compatible);

	return 0;
}

/* Logs unknown properties, and optional ones that a board seldom leaves out on purpose. */
void mle_report_node(struct device *dev)
{
	static const char * const known[] = {
		"power-supply", "powerdown-gpios", "hpd-gpios", "lock-gpios", "vesa-select-gpios",
		"swap-gpios", "phys", "pad-lines", NULL
	};

	node_report_unknown(dev, known, NULL);
	if (of_device_is_compatible(dev->of_node, "vbyone-encoder"))
		node_report_unwired(dev, "lock-gpios", "the light stays on if the link fails");
}
