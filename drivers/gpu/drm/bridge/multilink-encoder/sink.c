// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel that a multi-link encoder feeds: one with a panel_link, or any other
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_panel.h>
#ifdef OUT_OF_TREE
#include <drm/drm_print.h>

#include <video/display_timing.h>
#endif

#include "link.h"
#include "sink.h"

#ifdef OUT_OF_TREE
static enum drm_mode_status mle_check_timings(struct mle_sink *sink,
					      const struct drm_display_mode *mode)
{
	const char *outside;
	unsigned int i;

	for (i = 0; i < sink->num_timings; i++) {
		outside = mle_timing_mismatch(&sink->timings[i], mode);
		if (!outside)
			return MODE_OK;
		DRM_DEV_DEBUG_KMS(sink->dev, "the %s of %ux%u is outside the panel's timing %u\n",
				  outside, mode->hdisplay, mode->vdisplay, i);
	}

	return sink->num_timings ? MODE_PANEL : MODE_OK;
}

#endif
enum drm_mode_status mle_sink_mode_valid(struct mle_sink *sink, const struct drm_display_mode *mode)
{
	if (sink->link)
		return sink->link->mode_valid(sink->link, mode);

#ifdef OUT_OF_TREE
	return mle_check_timings(sink, mode);
#else
	return drm_panel_mode_valid(sink->panel, mode);
#endif
}

void mle_sink_notify(struct mle_sink *sink, enum panel_link_event event)
{
	if (sink->link)
		sink->link->notify(sink->link, event);
}

bool mle_sink_powered(struct mle_sink *sink)
{
	if (sink->link)
		return sink->link->powered(sink->link);

#ifdef HAVE_DRM_PANEL_PREPARED
	return sink->panel->prepared;
#else
	return true;
#endif
}

#ifdef OUT_OF_TREE
/* Fetched once, so that the mode check need not allocate. */
static int mle_get_timings(struct mle_sink *sink)
{
	const struct drm_panel_funcs *funcs = sink->panel->funcs;
	int count;

	if (sink->link || !funcs->get_timings)
		return 0;

	count = funcs->get_timings(sink->panel, 0, NULL);
	if (count <= 0)
		return 0;

	sink->timings = devm_kcalloc(sink->dev, count, sizeof(*sink->timings), GFP_KERNEL);
	if (!sink->timings)
		return -ENOMEM;

	funcs->get_timings(sink->panel, count, sink->timings);
	sink->num_timings = count;

	return 0;
}

#endif
static void mle_put_panel(void *panel)
{
	drm_panel_put(panel);
}

int mle_sink_init(struct mle_sink *sink, struct device *dev)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_endpoint_by_regs(dev->of_node, MLE_PORT_OUT, -1);
	struct device_node *np __free(device_node) = of_graph_get_remote_port_parent(ep);
	int ret;

	if (!np)
		return dev_err_probe(dev, -ENODEV, "port@1: must lead to the panel\n");

	sink->dev = dev;
	sink->panel = of_drm_find_panel(np);
	if (IS_ERR(sink->panel))
		return dev_err_probe(dev, PTR_ERR(sink->panel), "port@1: no panel at %pOF\n", np);

	ret = devm_add_action_or_reset(dev, mle_put_panel, sink->panel);
	if (ret)
		return dev_err_probe(dev, ret, "port@1: cannot hold the panel\n");

	if (!device_link_add(dev, sink->panel->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		return dev_err_probe(dev, -EINVAL, "port@1: cannot link to the panel\n");

	sink->link = panel_link_find(sink->panel);

#ifdef OUT_OF_TREE
	return mle_get_timings(sink);
#else
	return 0;
#endif
}
