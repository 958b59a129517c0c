// SPDX-License-Identifier: GPL-2.0-only
/*
 * Narrow modes for a panel that shows only the start of each line
 *
 * With pad-lines in its node, our bridge's transmitter holds data enable for the panel's whole
 * raster, and fills what the source has not sent with black. Totals and clock stay as they are.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>

#include "display.h"
#include "parts.h"

static bool innolux_pid_source_pads(struct device *dev)
{
	struct device_node *source __free(device_node) = innolux_pid_get_source(dev);

	return innolux_pid_has_our_bridge(dev) && of_property_read_bool(source, "pad-lines");
}

/*
 * Returns @model, or a copy of it whose tables offer the visible width and accept any up to that
 * of the raster. In the second case @link tells the transmitter to pad.
 */
const struct innolux_pid_model *innolux_pid_pad_model(struct device *dev, struct panel_link *link,
						      const struct innolux_pid_model *model)
{
	u32 raster = model->tables->timing.hactive.typ, visible = model->visible_width;
	struct innolux_pid_table *tables;
	struct innolux_pid_model *padded;
	unsigned int i;

	if (!visible || visible == raster || !innolux_pid_source_pads(dev))
		return model;

	padded = devm_kmemdup(dev, model, sizeof(*model), GFP_KERNEL);
	tables = devm_kmemdup(dev, model->tables, model->num_tables * sizeof(*tables), GFP_KERNEL);
	if (!padded || !tables)
		return ERR_PTR(dev_err_probe(dev, -ENOMEM, "pad-lines: cannot copy the model\n"));

	for (i = 0; i < model->num_tables; i++) {
		struct display_timing *timing = &tables[i].timing;

		if (timing->hactive.typ != raster)
			continue;

		timing->hactive.min = visible;
		timing->hactive.typ = visible;
		timing->hfront_porch.typ += raster - visible;
		timing->hfront_porch.max += raster - visible;
	}
	padded->tables = tables;
	link->padded_width = raster;

	return padded;
}
