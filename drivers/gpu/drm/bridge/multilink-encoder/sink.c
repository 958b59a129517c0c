// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel that a multi-link encoder feeds: one with a panel_link, or any other
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include "link.h"
#include "sink.h"

enum drm_mode_status mle_sink_mode_valid(struct mle_sink *sink, const struct drm_display_mode *mode)
{
	if (sink->link)
		return sink->link->mode_valid(sink->link, mode);

	return sink->ops->mode_valid(sink, mode);
}

void mle_sink_notify(struct mle_sink *sink, enum panel_link_event event)
{
	if (sink->link)
		sink->link->notify(sink->link, event);
}

bool mle_sink_powered(struct mle_sink *sink)
{
	return sink->link ? sink->link->powered(sink->link) : sink->ops->prepared(sink);
}

/*
 * Asks the panel to queue @work whenever its power changes. Returns false if the panel
 * cannot, because it does not switch its own power.
 */
bool mle_sink_watch_power(struct mle_sink *sink, struct work_struct *work)
{
	if (!sink->link || !sink->link->follow)
		return false;

	sink->link->follow(sink->link, work);

	return true;
}

/* Returns for how much longer the panel's receiver may be starting up. */
unsigned int mle_sink_startup_ms(struct mle_sink *sink)
{
	struct panel_link *link = sink->link;

	if (!link || !link->ready_by)
		return 0;

	return max_t(s64, ktime_ms_delta(link->ready_by(link), ktime_get_boottime()), 0);
}

static void mle_put_panel(void *panel)
{
	drm_panel_put(panel);
}

int mle_sink_init(struct mle_sink *sink, struct device *dev, const struct mle_sink_ops *ops)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_endpoint_by_regs(dev->of_node, MLE_PORT_OUT, -1);
	struct device_node *np __free(device_node) = of_graph_get_remote_port_parent(ep);
	int ret;

	if (!np)
		return dev_err_probe(dev, -ENODEV, "port@1: must lead to the panel\n");

	sink->ops = ops;
	sink->panel = of_drm_find_panel(np);
	if (IS_ERR(sink->panel))
		return dev_err_probe(dev, PTR_ERR(sink->panel), "port@1: no panel at %pOF\n", np);

	ret = devm_add_action_or_reset(dev, mle_put_panel, sink->panel);
	if (ret)
		return dev_err_probe(dev, ret, "port@1: cannot keep the panel\n");

	if (!device_link_add(dev, sink->panel->dev, DL_FLAG_AUTOPROBE_CONSUMER))
		return dev_err_probe(dev, -EINVAL, "port@1: cannot link to the panel\n");

	sink->link = panel_link_find(sink->panel);

	return 0;
}
