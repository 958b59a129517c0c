// SPDX-License-Identifier: GPL-2.0-only
/*
 * The compatibles of those parts of an Innolux PID panel that have a node of their own
 */

#include <linux/export.h>
#include <linux/slab.h>

#include "model.h"

/*
 * Returns a match table for kfree(), or NULL. Each model that has all of @pins is in it,
 * with @suffix after its compatible.
 */
const struct of_device_id *innolux_pid_match_table(const char *suffix, unsigned int pins)
{
	const struct of_device_id *panel;
	struct of_device_id *table, *id;
	size_t count = 0;

	while (innolux_pid_of_match[count].data)
		count++;

	table = kcalloc(count + 1, sizeof(*table), GFP_KERNEL);
	if (!table)
		return NULL;

	for (panel = innolux_pid_of_match, id = table; panel->data; panel++) {
		const struct innolux_pid_model *model = panel->data;

		if ((model->pins & pins) != pins)
			continue;

		scnprintf(id->compatible, sizeof(id->compatible), "%s%s", panel->compatible,
			  suffix);
		id->data = model;
		id++;
	}

	return table;
}
EXPORT_SYMBOL_GPL(innolux_pid_match_table);
