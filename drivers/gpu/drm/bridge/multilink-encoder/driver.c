// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registering multi-link encoders with the driver core and DRM
 */

#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_panel.h>

#include "bridge.h"

static const struct drm_bridge_funcs mle_funcs = {
	.attach = mle_attach,
	.detach = mle_detach,
	.mode_valid = mle_mode_valid,
	.debugfs_init = mle_debugfs_init,
	.atomic_check = mle_atomic_check,
	.atomic_enable = mle_atomic_enable,
	.atomic_disable = mle_atomic_disable,
	.atomic_get_input_bus_fmts = mle_get_input_bus_fmts,
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

/* DRM has no way to ask a panel about a mode. */
static enum drm_mode_status mle_panel_mode_valid(struct mle_sink *sink,
						 const struct drm_display_mode *mode)
{
	return MODE_OK;
}

static bool mle_panel_prepared(struct mle_sink *sink)
{
	return sink->panel->prepared;
}

static const struct mle_sink_ops mle_sink_ops = {
	.mode_valid = mle_panel_mode_valid,
	.prepared = mle_panel_prepared,
};

static int mle_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct drm_bridge *next;
	struct mle *mle;
	int ret;

	mle = devm_drm_bridge_alloc(dev, struct mle, bridge, &mle_funcs);
	if (IS_ERR(mle))
		return dev_err_probe(dev, PTR_ERR(mle), "cannot allocate the bridge\n");

	ret = mle_probe(mle, dev, &mle_sink_ops);
	if (ret)
		return ret;

	mle->bridge.of_node = dev->of_node;

	/* DRM drops the reference to next_bridge when it frees our bridge. */
	next = of_drm_get_bridge_by_endpoint(dev->of_node, MLE_PORT_OUT, -1);
	if (!IS_ERR(next))
		mle->bridge.next_bridge = next;

	ret = mle_take_over(mle, next);
	if (ret)
		return ret;

	mle_add(mle);

	return 0;
}

static void mle_shutdown(struct platform_device *pdev)
{
	struct mle *mle = platform_get_drvdata(pdev);

	mle_training_shutdown(&mle->training);
}

static void mle_remove(struct platform_device *pdev)
{
	struct mle *mle = platform_get_drvdata(pdev);

	drm_bridge_remove(&mle->bridge);
	mle_shutdown(pdev);
}

static struct platform_driver mle_driver = {
	.probe = mle_platform_probe,
	.remove = mle_remove,
	.shutdown = mle_shutdown,
	.driver = {
		.name = "multilink-encoder",
		.of_match_table = mle_of_match,
		.pm = pm_sleep_ptr(&mle_pm_ops),
	},
};
module_platform_driver(mle_driver);

MODULE_DESCRIPTION("V-by-One HS and multi-link LVDS transmitters without registers");
MODULE_LICENSE("GPL");
