// SPDX-License-Identifier: GPL-2.0-only
/*
 * Has the display stop before the panel does, which upstream is its own job.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of_graph.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>

/*
 * DRM does not survive the loss of a panel or bridge, and nothing else has the
 * display stop before the panel at suspend and shutdown. Only a connector tells
 * a panel which device the display is, so the links are made from there.
 */
void innolux_pid_link_consumers(struct device *dev, struct device *display)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_next_endpoint(dev->of_node, NULL);
	struct device_node *np __free(device_node) = of_graph_get_remote_port_parent(ep);
	struct device *source = np ? get_dev_from_fwnode(of_fwnode_handle(np)) : NULL;
	bool chained;

	/*
	 * A transmitter that is a device of its own stands between the two. A link
	 * past it as well would draw a false warning from many kernels, 6.18 among
	 * them, when the panel is unbound.
	 */
	chained = source && source != display && source->driver &&
		  device_link_add(display, source, DL_FLAG_AUTOPROBE_CONSUMER) &&
		  device_link_add(source, dev, DL_FLAG_AUTOPROBE_CONSUMER);
	put_device(source);

	if (!chained && !device_link_add(display, dev, DL_FLAG_AUTOPROBE_CONSUMER))
		dev_warn_ratelimited(dev, "cannot link to %s\n", dev_name(display));
}

/* For a display whose driver has no hook to stop it. Only DRM can end the signal. */
void innolux_pid_stop_display(struct device *dev)
{
	struct drm_bridge *bridge = of_drm_find_and_get_bridge(dev->of_node);

	if (bridge && bridge->dev)
		drm_atomic_helper_shutdown(bridge->dev);
	drm_bridge_put(bridge);
}
