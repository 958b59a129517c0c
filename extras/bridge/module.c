// SPDX-License-Identifier: GPL-2.0-only
/*
 * Registering multi-link encoders from the out-of-tree module
 *
 * This takes the place of multilink-encoder/driver.c. It adapts the hooks that
 * differ between kernels, and adds the parts in this folder.
 */

#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_panel.h>

#include "../debugfs.h"
#include "../keeper.h"
#include "../links.h"
#include "check.h"
#include "multilink-encoder/bridge.h"
#include "timings.h"

struct mle_module {
	struct mle mle;
	struct mle_timings timings;
};

#ifdef HAVE_BRIDGE_ATTACH_TAKES_ENCODER
static int mle_module_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
			     enum drm_bridge_attach_flags flags)
#else
static int mle_module_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
#endif
{
	struct device *dev = container_of(bridge, struct mle, bridge)->dev;
	struct device *display = bridge->dev->dev;

	/* DRM does not survive the loss of a bridge, so the display must be unbound first. */
	extras_wait_for_probe(dev);
	if (!device_link_add(display, dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(dev, "cannot link to %s\n", dev_name(display));

	return mle_attach(bridge, bridge->encoder, flags);
}

#ifdef HAVE_BRIDGE_HOOKS_TAKE_OLD_STATE
static void mle_old_enable(struct drm_bridge *bridge, struct drm_bridge_state *old)
{
	mle_atomic_enable(bridge, old->base.state);
}

static void mle_old_disable(struct drm_bridge *bridge, struct drm_bridge_state *old)
{
	mle_atomic_disable(bridge, old->base.state);
}

#define mle_atomic_enable mle_old_enable
#define mle_atomic_disable mle_old_disable
#endif

static const struct drm_bridge_funcs mle_funcs = {
	.attach = mle_module_attach,
	.detach = mle_detach,
	.mode_valid = mle_mode_valid,
	.atomic_check = mle_atomic_check,
	.atomic_enable = mle_atomic_enable,
	.atomic_disable = mle_atomic_disable,
	.atomic_get_input_bus_fmts = mle_get_input_bus_fmts,
#ifdef HAVE_BRIDGE_CREATE_STATE
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
#else
	.atomic_reset = drm_atomic_helper_bridge_reset,
#endif
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static enum drm_mode_status mle_panel_mode_valid(struct mle_sink *sink,
						 const struct drm_display_mode *mode)
{
	return mle_timings_check(&container_of(sink, struct mle_module, mle.sink)->timings, mode);
}

static bool mle_panel_prepared(struct mle_sink *sink)
{
#ifdef HAVE_DRM_PANEL_PREPARED
	return sink->panel->prepared;
#else
	return true;
#endif
}

static const struct mle_sink_ops mle_sink_ops = {
	.mode_valid = mle_panel_mode_valid,
	.prepared = mle_panel_prepared,
};

/* From Linux 7.4 on, each panel has a bridge of its own. Before that, one must be made for it. */
static struct drm_bridge *mle_get_panel_bridge(struct mle *mle)
{
#ifdef HAVE_TYPED_PANEL_BRIDGE
	/* Some panels give no connector type, and DRM has none for V-by-One. */
	return devm_drm_panel_bridge_add_typed(mle->dev, mle->sink.panel, DRM_MODE_CONNECTOR_LVDS);
#else
	struct drm_bridge *next;

	/* DRM drops the reference to next_bridge when it frees our bridge. */
	next = of_drm_get_bridge_by_endpoint(mle->dev->of_node, MLE_PORT_OUT, -1);
	if (!IS_ERR(next))
		mle->bridge.next_bridge = next;

	return next;
#endif
}

static int mle_try_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct mle_module *mod;
	struct dentry *dir;
	struct mle *mle;
	int ret;

	ret = mle_check_node(dev);
	if (ret)
		return ret;

	mod = devm_drm_bridge_alloc(dev, struct mle_module, mle.bridge, &mle_funcs);
	if (IS_ERR(mod))
		return dev_err_probe(dev, PTR_ERR(mod), "cannot allocate the bridge\n");
	mle = &mod->mle;

	ret = mle_probe(mle, dev, &mle_sink_ops);
	if (ret)
		return ret;

	if (mle->sink.link)
		mle->wiring.padded_width = mle->sink.link->padded_width;

	ret = mle_timings_get(&mod->timings, dev, mle->sink.panel);
	if (ret)
		return dev_err_probe(dev, ret, "port@1: cannot get the panel's timings\n");

	dir = debugfs_create_dir(dev_name(dev), NULL);
	mle_debugfs_init(&mle->bridge, dir);
	ret = extras_debugfs_manage(dev, dir);
	if (ret)
		return ret;

#ifdef HAVE_BRIDGE_OF_NODE
	mle->bridge.of_node = dev->of_node;
#endif

#ifndef HAVE_PHY_LVDS_OPTIONS
	if (of_property_present(dev->of_node, "phys"))
		dev_notice(dev, "phys: this kernel can switch them, but not set their clock\n");
#endif

	ret = mle_take_over(mle, mle_get_panel_bridge(mle));
	if (ret)
		return ret;

	/* The next step may have to turn the supply off before the panel loses VCC. */
	keeper_release(dev, NULL);
	mle_add(mle);
	mle_report_node(dev);
	if (of_property_read_bool(dev->of_node, "pad-lines") && !mle->wiring.padded_width)
		dev_warn(dev, "pad-lines: ignored; the panel takes no narrower lines\n");

	return 0;
}

/* Ends a boot splash in order. That needs the panel to have probed, and to offer a link. */
static void mle_end_splash(struct device *dev)
{
	struct mle_sink sink;

	if (mle_sink_init(&sink, dev, &mle_sink_ops) || !sink.link)
		return;

	mle_sink_notify(&sink, PANEL_LINK_STOPPING);
	if (keeper_stop_transmitter(dev))
		mle_sink_notify(&sink, PANEL_LINK_ABANDONED);
}

static int mle_platform_probe(struct platform_device *pdev)
{
	return keeper_try_probe(pdev, mle_try_probe, mle_end_splash);
}

static void mle_shutdown(struct platform_device *pdev)
{
	struct mle *mle = platform_get_drvdata(pdev);

	/* The display is shut down first. If it is still on, its driver has no shutdown hook. */
	if (mle_training_status(&mle->training).enabled && mle->bridge.dev)
		drm_atomic_helper_shutdown(mle->bridge.dev);

	mle_training_shutdown(&mle->training);
}

static void mle_remove(struct platform_device *pdev)
{
	struct mle *mle = platform_get_drvdata(pdev);

	drm_bridge_remove(&mle->bridge);
	mle_shutdown(pdev);
}

COMPAT_DEFINE_REMOVE(mle_remove_hook, mle_remove)

static struct platform_driver mle_driver = {
	.probe = mle_platform_probe,
	.remove = mle_remove_hook,
	.shutdown = mle_shutdown,
	.driver = {
		.name = "multilink-encoder",
		.of_match_table = mle_of_match,
		.pm = pm_sleep_ptr(&mle_pm_ops),
	},
};

static int __init mle_init(void)
{
	static const char * const supplies[] = { "power", NULL };

	return keeper_register(&mle_driver, supplies, mle_end_splash);
}
module_init(mle_init);

static void __exit mle_exit(void)
{
	platform_driver_unregister(&mle_driver);
	keeper_exit();
}
module_exit(mle_exit);

MODULE_DESCRIPTION("V-by-One HS and multi-link LVDS transmitters without registers");
MODULE_LICENSE("GPL");
MODULE_VERSION(EXTRAS_VERSION);
