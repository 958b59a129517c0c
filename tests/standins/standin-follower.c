// SPDX-License-Identifier: GPL-2.0-only
/*
 * A follower of the panel, such as a touch screen that runs from its VCC
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_panel.h>

#include "standin.h"

static bool powered;
module_param(powered, bool, 0444);
MODULE_PARM_DESC(powered, "What it was last told");

static int follower_prepared(struct drm_panel_follower *follower)
{
	WARN_ON(powered);
	powered = true;

	return 0;
}

static int follower_unpreparing(struct drm_panel_follower *follower)
{
	WARN_ON(!powered);
	powered = false;

	return 0;
}

static const struct drm_panel_follower_funcs follower_funcs = {
	.panel_prepared = follower_prepared,
	.panel_unpreparing = follower_unpreparing,
};

static int follower_probe(struct platform_device *pdev)
{
	struct drm_panel_follower *follower = devm_kzalloc(&pdev->dev, sizeof(*follower),
							   GFP_KERNEL);

	if (!follower)
		return -ENOMEM;

	follower->funcs = &follower_funcs;

	return devm_drm_panel_add_follower(&pdev->dev, follower);
}

STANDIN_DRIVER("follower", follower_probe);

MODULE_DESCRIPTION("A follower of the panel");
MODULE_LICENSE("GPL");
