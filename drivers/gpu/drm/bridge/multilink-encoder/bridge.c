// SPDX-License-Identifier: GPL-2.0-only
/*
 * V-by-One HS and multi-link LVDS transmitters that have no registers: chips
 * set up by straps, and blocks in an FPGA
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "../../panel/panel-gpio.h"
#include "link.h"
#include "power.h"
#include "sink.h"
#include "training.h"

/* A multi-link encoder */
struct mle {
	struct drm_bridge bridge;
	struct drm_bridge *panel_bridge;
	struct device *dev;
	const struct mle_standard *standard;
	struct mle_wiring wiring;
	struct mle_sink sink;
	struct mle_power power;
	struct mle_training training;

	struct work_struct status_work;
	struct mutex lock; /* protects the rest */
	struct drm_connector *connector;
	bool bad;
	bool reported_bad; /* by the last hotplug event */
};

static struct mle *to_mle(struct drm_bridge *bridge)
{
	return container_of(bridge, struct mle, bridge);
}

/* A work of its own: it takes a modeset lock, which a commit holds while it waits for the link. */
static void mle_status_work(struct work_struct *work)
{
	struct mle *mle = container_of(work, struct mle, status_work);
	struct drm_connector *connector;
	bool bad, event;

	mutex_lock(&mle->lock);
	connector = mle->connector;
	bad = mle->bad;
	event = bad != mle->reported_bad;
	mle->reported_bad = bad && connector;
	mutex_unlock(&mle->lock);

	if (!connector)
		return;

	drm_connector_set_link_status_property(connector, bad ? DRM_MODE_LINK_STATUS_BAD :
								DRM_MODE_LINK_STATUS_GOOD);

	/* A client answers with a modeset. If that fails too, telling it would never end. */
	if (event)
		drm_kms_helper_connector_hotplug_event(connector);
}

static void mle_report(struct mle_training *training, bool bad)
{
	struct mle *mle = container_of(training, struct mle, training);

	guard(mutex)(&mle->lock);

	if (bad || mle->bad)
		queue_work(system_freezable_wq, &mle->status_work);
	mle->bad = bad;
}

static enum drm_mode_status mle_validate(struct mle *mle, u32 code,
					 const struct drm_display_mode *mode, struct mle_link *link)
{
	enum drm_mode_status status = mle_sink_mode_valid(&mle->sink, mode);

	if (status != MODE_OK)
		return status;

	return mle_link_describe(mle->standard, &mle->wiring, code, mode, link);
}

static enum drm_mode_status mle_mode_valid(struct drm_bridge *bridge,
					   const struct drm_display_info *info,
					   const struct drm_display_mode *mode)
{
	struct mle_link link;

	/* The panel's first format is the one that negotiation starts from. */
	return mle_validate(to_mle(bridge),
			    info->num_bus_formats ? info->bus_formats[0] : MEDIA_BUS_FMT_FIXED,
			    mode, &link);
}

static int mle_atomic_check(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
			    struct drm_crtc_state *crtc_state,
			    struct drm_connector_state *conn_state)
{
	struct mle_link link;

	if (crtc_state->active && mle_validate(to_mle(bridge), bridge_state->output_bus_cfg.format,
					       &crtc_state->adjusted_mode, &link) != MODE_OK)
		return -EINVAL;

	return 0;
}

static u32 *mle_atomic_get_input_bus_fmts(struct drm_bridge *bridge,
					  struct drm_bridge_state *bridge_state,
					  struct drm_crtc_state *crtc_state,
					  struct drm_connector_state *conn_state, u32 output_fmt,
					  unsigned int *num_input_fmts)
{
	struct mle *mle = to_mle(bridge);
	u32 code = mle->wiring.source_bpc == 10 ? MEDIA_BUS_FMT_RGB101010_1X30 :
						  MEDIA_BUS_FMT_RGB888_1X24;

	/* With a count of one, NULL tells the core that memory ran out. */
	*num_input_fmts = !!mle_find_format(mle->standard, &mle->wiring, output_fmt);

	return *num_input_fmts ? kmemdup(&code, sizeof(code), GFP_KERNEL) : NULL;
}

#ifdef HAVE_BRIDGE_HOOKS_TAKE_COMMIT
static void mle_atomic_enable(struct drm_bridge *bridge, struct drm_atomic_commit *state)
{
#else
static void mle_atomic_enable(struct drm_bridge *bridge, struct drm_bridge_state *old)
{
	struct drm_atomic_commit *state = old->base.state;
#endif
	struct drm_crtc_state *crtc_state;
	struct mle *mle = to_mle(bridge);
	struct drm_connector *connector;
	struct drm_crtc *crtc;
	struct mle_link link;
	bool legal;
	u32 code;

	connector = drm_atomic_get_new_connector_for_encoder(state, bridge->encoder);
	crtc = drm_atomic_get_new_connector_state(state, connector)->crtc;
	crtc_state = drm_atomic_get_new_crtc_state(state, crtc);
	code = drm_atomic_get_new_bridge_state(state, bridge)->output_bus_cfg.format;

	mutex_lock(&mle->lock);
	mle->connector = connector;
	mutex_unlock(&mle->lock);

	/* Bridges nearer the CRTC, and the CRTC, adjust the mode after our atomic_check. */
	legal = mle_validate(mle, code, &crtc_state->adjusted_mode, &link) == MODE_OK;
	if (!legal)
		dev_err(mle->dev, "not sending " DRM_MODE_FMT ": it has become illegal\n",
			DRM_MODE_ARG(&crtc_state->adjusted_mode));

	mle_training_enable(&mle->training, legal ? &link : NULL);
}

#ifdef HAVE_BRIDGE_HOOKS_TAKE_COMMIT
static void mle_atomic_disable(struct drm_bridge *bridge, struct drm_atomic_commit *state)
#else
static void mle_atomic_disable(struct drm_bridge *bridge, struct drm_bridge_state *old)
#endif
{
	mle_training_disable(&to_mle(bridge)->training);
}

#ifdef HAVE_BRIDGE_ATTACH_TAKES_ENCODER
static int mle_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
		      enum drm_bridge_attach_flags flags)
{
#else
static int mle_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
{
	struct drm_encoder *encoder = bridge->encoder;
#endif
	struct mle *mle = to_mle(bridge);

	/* DRM does not survive the loss of a bridge, so the display must go first. */
	if (!device_link_add(encoder->dev->dev, mle->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn(mle->dev, "cannot link to %s\n", dev_name(encoder->dev->dev));

	return drm_bridge_attach(encoder, mle->panel_bridge, bridge, flags);
}

static void mle_detach(struct drm_bridge *bridge)
{
	struct mle *mle = to_mle(bridge);

	mutex_lock(&mle->lock);
	mle->connector = NULL;
	mle->bad = false;
	mle->reported_bad = false;
	mutex_unlock(&mle->lock);

	cancel_work_sync(&mle->status_work);
}

static int mle_debugfs_show(struct seq_file *s, void *data)
{
	static const char * const states[] = {
		[MLE_IDLE] = "idle", [MLE_TRAINING] = "training", [MLE_UP] = "up",
		[MLE_FAILED] = "failed", [MLE_PAUSED] = "failed",
	};
	struct mle *mle = s->private;
	struct mle_status now;

	mle_training_status(&mle->training, &now);
	seq_printf(s, "standard: %s\nstate: %s\nlosses: %u\nretrains: %u\n", mle->standard->name,
		   states[now.state], now.losses, now.retrains);
	mle_link_show(s, mle->standard, &mle->wiring, &now.link);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(mle_debugfs);

#ifndef OUT_OF_TREE
static void mle_debugfs_init(struct drm_bridge *bridge, struct dentry *root)
{
	debugfs_create_file("link", 0444, root, to_mle(bridge), &mle_debugfs_fops);
}

#endif
static const struct drm_bridge_funcs mle_funcs = {
	.attach = mle_attach,
	.detach = mle_detach,
	.mode_valid = mle_mode_valid,
#ifndef OUT_OF_TREE
	.debugfs_init = mle_debugfs_init,
#endif
	.atomic_check = mle_atomic_check,
	.atomic_enable = mle_atomic_enable,
	.atomic_disable = mle_atomic_disable,
	.atomic_get_input_bus_fmts = mle_atomic_get_input_bus_fmts,
#ifdef HAVE_BRIDGE_CREATE_STATE
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
#else
	.atomic_reset = drm_atomic_helper_bridge_reset,
#endif
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static int mle_parse(struct mle *mle)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_endpoint_by_regs(mle->dev->of_node, 0, -1);
	struct device_node *panel = mle->sink.panel->dev->of_node;
	struct panel_link *link = mle->sink.link;
	u32 width = 24;

	if (link && link->type != mle->standard->type)
		return dev_err_probe(mle->dev, -EINVAL,
				     "compatible: this transmitter sends %s, which %pOF does not take\n",
				     mle->standard->name, panel);

	if (of_property_present(ep, "bus-width") &&
	    (of_property_read_u32(ep, "bus-width", &width) || (width != 24 && width != 30)))
		return dev_err_probe(mle->dev, -EINVAL, "bus-width: must be 24 or 30\n");
	mle->wiring.source_bpc = width / 3;

	if (link && !mle_find_format(mle->standard, &mle->wiring, link->bus_format))
		return dev_err_probe(mle->dev, -EINVAL,
				     "bus-width: %u given; the panel's link carries 24\n", width);

	return mle->standard->parse(&mle->wiring, mle->dev, panel, link ? link->lanes : 0);
}

static void mle_status_cancel(void *work)
{
	cancel_work_sync(work);
}

/* All that can defer the probe comes before the first output is taken. */
static int mle_get_parts(struct mle *mle)
{
	const struct mle_standard *standard = mle->standard;
	struct device *dev = mle->dev;
	int ret;

	/* First, so that it runs after all that can queue the work has gone. */
	ret = devm_add_action(dev, mle_status_cancel, &mle->status_work);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the connector's work\n");

	return mle_sink_init(&mle->sink, dev) ?: mle_parse(mle) ?: panel_gpio_wait_for_chips(dev) ?:
	       mle_power_init(&mle->power, dev, standard->straps ? mle->wiring.lanes : 0) ?:
	       mle_training_init(&mle->training, &mle->power, &mle->sink, standard->handshake,
				 mle_report) ?:
	       mle_power_get_outputs(&mle->power, standard->straps);
}

static int mle_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct mle *mle;
	int ret;

	mle = devm_drm_bridge_alloc(dev, struct mle, bridge, &mle_funcs);
	if (IS_ERR(mle))
		return dev_err_probe(dev, PTR_ERR(mle), "cannot allocate the bridge\n");

	mle->dev = dev;
	mle->standard = device_get_match_data(dev);
	if (!mle->standard)
		return dev_err_probe(dev, -ENODEV, "compatible: not a transmitter that is known\n");

	mutex_init(&mle->lock);
	INIT_WORK(&mle->status_work, mle_status_work);
	platform_set_drvdata(pdev, mle);

	ret = mle_get_parts(mle);
	if (ret)
		return ret;

#ifdef OUT_OF_TREE
	ret = compat_debugfs_add(dev, "link", mle, &mle_debugfs_fops);
	if (ret)
		return ret;

#endif
	mle->panel_bridge = devm_drm_panel_bridge_add(dev, mle->sink.panel);
	if (IS_ERR(mle->panel_bridge))
		return dev_err_probe(dev, PTR_ERR(mle->panel_bridge),
				     "port@1: cannot wrap the panel\n");

	ret = mle_training_take_over(&mle->training);
	if (ret)
		return ret;

#ifdef HAVE_BRIDGE_OF_NODE
	mle->bridge.of_node = dev->of_node;
#endif
	drm_bridge_add(&mle->bridge);

	return 0;
}

static int mle_suspend(struct device *dev)
{
	struct mle *mle = dev_get_drvdata(dev);

	mle_training_suspend(&mle->training);

	return 0;
}

static void mle_shutdown(struct platform_device *pdev)
{
	struct mle *mle = platform_get_drvdata(pdev);

#ifdef OUT_OF_TREE
	/* The display has had its turn. If it is still on, its driver has no hook. */
	if (mle_training_enabled(&mle->training) && mle->bridge.dev)
		drm_atomic_helper_shutdown(mle->bridge.dev);

#endif
	mle_training_shutdown(&mle->training);
}

static void mle_remove(struct platform_device *pdev)
{
	struct mle *mle = platform_get_drvdata(pdev);

	drm_bridge_remove(&mle->bridge);
	mle_shutdown(pdev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(mle_pm_ops, mle_suspend, NULL);

static const struct of_device_id mle_of_match[] = {
	{ .compatible = "lvds-multilink-encoder", .data = &mle_lvds },
	{ .compatible = "vbyone-encoder", .data = &mle_vbyone },
	{ }
};
MODULE_DEVICE_TABLE(of, mle_of_match);

static struct platform_driver mle_driver = {
	.probe = mle_probe,
#ifdef HAVE_VOID_PLATFORM_REMOVE
	.remove = mle_remove,
#else
	.remove_new = mle_remove,
#endif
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
