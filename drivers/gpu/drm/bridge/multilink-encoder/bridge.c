// SPDX-License-Identifier: GPL-2.0-only
/*
 * V-by-One HS and multi-link LVDS transmitters that have no registers: chips
 * set up by straps, and blocks in an FPGA
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include <drm/drm_atomic.h>
#include <drm/drm_bridge.h>
#include <drm/drm_panel.h>
#include <drm/drm_sysfs.h>

#include "../../panel/panel-gpio.h"
#include "bridge.h"

/* Chips with two lanes or links, and the highest pixel clock in their datasheets */
static const struct {
	const char *compatible;
	u32 max_khz;
} mle_chips[] = {
	{ "thine,thc63lvd827", 174000 },	/* Revision 1.00 */
	{ "thine,thcv217", 170000 },		/* Revision 2.20 */
};

static struct mle *to_mle(struct drm_bridge *bridge)
{
	return container_of(bridge, struct mle, bridge);
}

/* This is a separate work, because a commit holds the modeset lock while it waits for the link. */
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

	/*
	 * Report only changes, since a client answers with a modeset that may fail again.
	 * Tell only user space: the console would take the event as a reason to unblank.
	 */
	if (event)
		drm_sysfs_connector_hotplug_event(connector);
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

enum drm_mode_status mle_mode_valid(struct drm_bridge *bridge, const struct drm_display_info *info,
				    const struct drm_display_mode *mode)
{
	struct mle_link link;

	/* The panel's first format is the one that negotiation starts from. */
	return mle_validate(to_mle(bridge),
			    info->num_bus_formats ? info->bus_formats[0] : MEDIA_BUS_FMT_FIXED,
			    mode, &link);
}

int mle_atomic_check(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
		     struct drm_crtc_state *crtc_state, struct drm_connector_state *conn_state)
{
	struct mle_link link;

	if (bridge->timings)
		bridge_state->input_bus_cfg.flags = bridge->timings->input_bus_flags;

	if (crtc_state->active && mle_validate(to_mle(bridge), bridge_state->output_bus_cfg.format,
					       &crtc_state->adjusted_mode, &link) != MODE_OK)
		return -EINVAL;

	return 0;
}

u32 *mle_get_input_bus_fmts(struct drm_bridge *bridge, struct drm_bridge_state *bridge_state,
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

void mle_atomic_enable(struct drm_bridge *bridge, struct drm_atomic_commit *state)
{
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

void mle_atomic_disable(struct drm_bridge *bridge, struct drm_atomic_commit *state)
{
	mle_training_disable(&to_mle(bridge)->training);
}

int mle_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
	       enum drm_bridge_attach_flags flags)
{
	return drm_bridge_attach(encoder, to_mle(bridge)->panel_bridge, bridge, flags);
}

void mle_detach(struct drm_bridge *bridge)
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
	struct mle_status now = mle_training_status(&mle->training);

	seq_printf(s, "standard: %s\nstate: %s\nlosses: %u\nretrains: %u\n", mle->standard->name,
		   states[now.state], now.losses, now.retrains);
	mle_link_show(s, mle->standard, &mle->wiring, &now.link);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(mle_debugfs);

void mle_debugfs_init(struct drm_bridge *bridge, struct dentry *root)
{
	debugfs_create_file("link", 0444, root, to_mle(bridge), &mle_debugfs_fops);
}

static void mle_parse_clock_edge(struct mle *mle, struct device_node *ep)
{
	u32 rising;

	if (of_property_read_u32(ep, "pclk-sample", &rising))
		return;

	mle->timings.input_bus_flags = DRM_BUS_FLAG_DE_HIGH |
				       (rising ? DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE :
						 DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE);
	mle->bridge.timings = &mle->timings;
}

/*
 * Returns the highest pixel clock, or zero if the chip is not known. A link with more lanes
 * than the chip has is taken to be several chips in step.
 */
static u32 mle_max_khz(struct device_node *np, unsigned int lanes)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mle_chips); i++)
		if (of_device_is_compatible(np, mle_chips[i].compatible))
			return mle_chips[i].max_khz * DIV_ROUND_UP(lanes, 2);

	return 0;
}

static int mle_parse(struct mle *mle)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_endpoint_by_regs(mle->dev->of_node, 0, -1);
	struct device_node *panel = mle->sink.panel->dev->of_node;
	struct panel_link *link = mle->sink.link;
	u32 width = 24;
	int ret;

	if (link && link->type != mle->standard->type)
		return dev_err_probe(mle->dev, -EINVAL,
				     "compatible: this transmitter sends %s, which %pOF does not take\n",
				     mle->standard->name, panel);

	of_property_read_u32(ep, "bus-width", &width);
	mle->wiring.source_bpc = width == 30 ? 10 : 8;

	if (link && !mle_find_format(mle->standard, &mle->wiring, link->bus_format))
		return dev_err_probe(mle->dev, -EINVAL,
				     "bus-width: %u given; the panel's link carries 24\n", width);

	ret = mle->standard->parse(&mle->wiring, mle->dev, panel, link ? link->lanes : 0);
	if (ret)
		return ret;

	mle->wiring.max_khz = mle_max_khz(mle->dev->of_node, mle->wiring.lanes);
	mle_parse_clock_edge(mle, ep);

	return 0;
}

/* Gets the resources, and changes no hardware. */
int mle_probe(struct mle *mle, struct device *dev, const struct mle_sink_ops *ops)
{
	const struct mle_standard *standard = device_get_match_data(dev);
	int ret;

	if (!standard)
		return dev_err_probe(dev, -ENODEV, "compatible: unknown transmitter\n");

	mle->dev = dev;
	mle->standard = standard;
	mutex_init(&mle->lock);
	dev_set_drvdata(dev, mle);

	/*
	 * Devres undoes this first step last, so the work is cancelled when nothing can
	 * queue it.
	 */
	ret = devm_work_autocancel(dev, &mle->status_work, mle_status_work);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the connector's work\n");

	ret = mle_sink_init(&mle->sink, dev, ops);
	if (ret)
		return ret;

	ret = mle_parse(mle);
	if (ret)
		return ret;

	ret = panel_gpio_wait_for_chips(dev);
	if (ret)
		return ret;

	ret = mle_power_init(&mle->power, dev, standard->straps ? mle->wiring.lanes : 0);
	if (ret)
		return ret;

	ret = mle_training_init(&mle->training, dev, &mle->power, &mle->sink, standard->handshake,
				mle_report);
	if (ret)
		return ret;

	/* The output GPIOs are requested last, because a deferred probe would release them. */
	return mle_power_get_outputs(&mle->power, standard->straps);
}

/* Takes the transmitter's supply over. @panel_bridge may be an error pointer. */
int mle_take_over(struct mle *mle, struct drm_bridge *panel_bridge)
{
	int ret;

	if (IS_ERR(panel_bridge))
		return dev_err_probe(mle->dev, PTR_ERR(panel_bridge),
				     "port@1: cannot get the panel's bridge\n");
	mle->panel_bridge = panel_bridge;

	ret = mle_power_take_over(&mle->power);
	if (ret < 0)
		return ret;
	mle->found_running = ret;

	return 0;
}

void mle_add(struct mle *mle)
{
	mle_training_take_over(&mle->training, mle->found_running);
	drm_bridge_add(&mle->bridge);
}

static int mle_suspend(struct device *dev)
{
	struct mle *mle = dev_get_drvdata(dev);

	mle_training_suspend(&mle->training);

	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(mle_pm_ops, mle_suspend, NULL);

const struct of_device_id mle_of_match[] = {
	{ .compatible = "lvds-multilink-encoder", .data = &mle_lvds },
	{ .compatible = "vbyone-encoder", .data = &mle_vbyone },
	{ }
};
MODULE_DEVICE_TABLE(of, mle_of_match);
