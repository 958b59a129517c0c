// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding the model of a node: one that the driver knows, or one that the node describes
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "models.h"

static const char * const innolux_pid_generic[] = {
	[INNOLUX_PID_PANEL] = "innolux,pid-panel",
	[INNOLUX_PID_BACKLIGHT] = "innolux,pid-backlight",
	[INNOLUX_PID_SUPPLY] = "innolux,pid-supply",
};

MODULE_ALIAS("of:N*T*Cinnolux,pid-panel*");

static unsigned int innolux_pid_needed_pins(enum innolux_pid_kind kind)
{
	return kind == INNOLUX_PID_BACKLIGHT ? INNOLUX_PID_HAS_CONVERTER : 0;
}

/* Returns a match table for kfree(), or NULL. It has the known models, and the described ones. */
const struct of_device_id *innolux_pid_make_matches(enum innolux_pid_kind kind)
{
	const struct of_device_id *known =
		innolux_pid_match_table(innolux_pid_suffixes[kind], innolux_pid_needed_pins(kind));
	struct of_device_id *table;
	size_t count = 0;

	if (!known)
		return NULL;

	while (known[count].data)
		count++;

	table = kcalloc(count + 2, sizeof(*table), GFP_KERNEL);
	if (table) {
		memcpy(table, known, count * sizeof(*table));
		strscpy(table[count].compatible, innolux_pid_generic[kind],
			sizeof(table->compatible));
	}
	kfree(known);

	return table;
}
EXPORT_SYMBOL_GPL(innolux_pid_make_matches);

/* A compatible that the driver knows outranks a description, wherever it stands in the list. */
static const struct innolux_pid_model *innolux_pid_known_model(struct device *dev,
							       enum innolux_pid_kind kind)
{
	unsigned int pins = innolux_pid_needed_pins(kind);
	const struct of_device_id *id;
	char name[sizeof(id->compatible)];

	for (id = innolux_pid_of_match; id->data; id++) {
		const struct innolux_pid_model *model = id->data;

		scnprintf(name, sizeof(name), "%s%s", id->compatible, innolux_pid_suffixes[kind]);
		if ((model->pins & pins) == pins && of_device_is_compatible(dev->of_node, name))
			return model;
	}

	return NULL;
}

/* Returns the model, which lives as long as the resources of @dev, or logs and returns an error. */
const struct innolux_pid_model *innolux_pid_get_model(struct device *dev,
						      enum innolux_pid_kind kind)
{
	const struct innolux_pid_model *model = innolux_pid_known_model(dev, kind);
	struct innolux_pid_description *desc;

	if (model)
		return model;
	if (!of_device_is_compatible(dev->of_node, innolux_pid_generic[kind]))
		return ERR_PTR(dev_err_probe(dev, -ENODEV, "compatible: unknown model\n"));

	desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);
	if (!desc)
		return ERR_PTR(-ENOMEM);
	if (!innolux_pid_parse_description(desc, dev->of_node, kind))
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "%s\n", desc->error));

	return &desc->model;
}
EXPORT_SYMBOL_GPL(innolux_pid_get_model);

/*
 * Returns the properties of a description if the node of @dev has one, and otherwise NULL.
 * This also logs a description that is ignored, so call it once.
 */
const char * const *innolux_pid_described_by(struct device *dev, enum innolux_pid_kind kind)
{
	const struct innolux_pid_model *known = innolux_pid_known_model(dev, kind);

	if (!of_device_is_compatible(dev->of_node, innolux_pid_generic[kind]))
		return NULL;
	if (known)
		dev_info(dev, "compatible: the driver knows the %s, and ignores its description\n",
			 known->name);

	return innolux_pid_description_names;
}
EXPORT_SYMBOL_GPL(innolux_pid_described_by);
