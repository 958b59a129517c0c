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
static enum drm_mode_status mle_check_timings(struct mle_panel *far,
					      const struct drm_display_mode *mode)
{
	const char *outside;
	unsigned int i;

	for (i = 0; i < far->num_timings; i++) {
		outside = mle_outside_timing(&far->timings[i], mode);
		if (!outside)
			return MODE_OK;
		DRM_DEV_DEBUG_KMS(far->dev, "the %s of %ux%u is outside the panel's timing %u\n",
				  outside, mode->hdisplay, mode->vdisplay, i);
	}

	return far->num_timings ? MODE_PANEL : MODE_OK;
}

#endif
enum drm_mode_status mle_panel_check(struct mle_panel *far, const struct drm_display_mode *mode)
{
	if (far->link)
		return far->link->mode_valid(far->link, mode);

#ifdef OUT_OF_TREE
	return mle_check_timings(far, mode);
#else
	return drm_panel_mode_valid(far->panel, mode);
#endif
}

void mle_panel_notify(struct mle_panel *far, enum panel_link_event event)
{
	if (far->link)
		far->link->notify(far->link, event);
}

bool mle_panel_powered(struct mle_panel *far)
{
	if (far->link)
		return far->link->powered(far->link);

#ifdef HAVE_DRM_PANEL_PREPARED
	return far->panel->prepared;
#else
	return true;
#endif
}

#ifdef OUT_OF_TREE
/* Fetched once, so that the mode check need not allocate. */
static int mle_get_timings(struct mle_panel *far)
{
	const struct drm_panel_funcs *funcs = far->panel->funcs;
	int count;

	if (far->link || !funcs->get_timings)
		return 0;

	count = funcs->get_timings(far->panel, 0, NULL);
	if (count <= 0)
		return 0;

	far->timings = devm_kcalloc(far->dev, count, sizeof(*far->timings), GFP_KERNEL);
	if (!far->timings)
		return -ENOMEM;

	funcs->get_timings(far->panel, count, far->timings);
	far->num_timings = count;

	return 0;
}

#endif
static void mle_put_panel(void *panel)
{
	drm_panel_put(panel);
}

int mle_panel_init(struct mle_panel *far, struct device *dev)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_endpoint_by_regs(dev->of_node, MLE_PORT_OUT, -1);
	struct device_node *np __free(device_node) = of_graph_get_remote_port_parent(ep);
	int ret;

	if (!np)
		return dev_err_probe(dev, -ENODEV, "port@1: must lead to the panel\n");

	far->dev = dev;
	far->panel = of_drm_find_panel(np);
	if (IS_ERR(far->panel))
		return dev_err_probe(dev, PTR_ERR(far->panel), "port@1: no panel at %pOF\n", np);

	ret = devm_add_action_or_reset(dev, mle_put_panel, far->panel);
	if (ret)
		return dev_err_probe(dev, ret, "port@1: cannot hold the panel\n");

	if (!device_link_add(dev, far->panel->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		return dev_err_probe(dev, -EINVAL, "port@1: cannot link to the panel\n");

	far->link = panel_link_find(far->panel);

#ifdef OUT_OF_TREE
	return mle_get_timings(far);
#else
	return 0;
#endif
}
