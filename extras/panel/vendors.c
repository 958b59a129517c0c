// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two mistakes in a device tree that Rockchip's own kernels would not report
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include "module.h"

/* Mainline's display subsystem has no such child. */
static bool innolux_pid_has_logo_routes(void)
{
	struct device_node *display __free(device_node) =
		of_find_compatible_node(NULL, NULL, "rockchip,display-subsystem");
	struct device_node *routes __free(device_node) = of_get_child_by_name(display, "route");

	return routes;
}

int innolux_pid_check_rockchip(struct device *dev)
{
	struct device_node *ep __free(device_node) = of_graph_get_next_endpoint(dev->of_node, NULL);
	struct device_node *source __free(device_node) = of_graph_get_remote_port_parent(ep);

	/* Their U-Boot then shows a logo, and their kernel writes into the panel's driver data. */
	if (of_device_is_compatible(dev->of_node, "simple-panel") && innolux_pid_has_logo_routes())
		return dev_err_probe(dev, -EINVAL,
				     "compatible: must not include simple-panel on Rockchip's kernels\n");

	if (of_device_is_compatible(source, "rockchip,rk3568-lvds") &&
	    of_graph_get_endpoint_count(dev->of_node) == 1)
		dev_warn(dev, "ports: give both; with one, the RK3568 swaps odd and even pixels\n");

	return 0;
}
