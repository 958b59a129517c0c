// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the LVDS drivers in Rockchip's and NXP's own kernels do without a word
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

static int innolux_pid_check_rockchip(struct device *dev, struct device_node *source)
{
	/* Their U-Boot then shows a logo, and their kernel writes into the panel's driver data. */
	if (of_device_is_compatible(dev->of_node, "simple-panel") && innolux_pid_has_logo_routes())
		return dev_err_probe(dev, -EINVAL,
				     "compatible: must not include simple-panel on Rockchip's kernels\n");

	if (of_device_is_compatible(source, "rockchip,rk3568-lvds") &&
	    of_graph_get_endpoint_count(dev->of_node) == 1)
		dev_warn(dev, "ports: give both; with one, the RK3568 swaps odd and even pixels\n");

	return 0;
}

/* Mainline's driver for this transmitter has neither the property nor a node for each channel. */
static bool innolux_pid_is_nxp_ldb(struct device_node *source)
{
	return source && of_device_is_compatible(source->parent, "fsl,imx8mp-ldb") &&
	       of_property_read_bool(source->parent, "fsl,dual-channel");
}

/* Sets @nxp_ldb if the panel is behind NXP's own driver for the i.MX8MP. */
int innolux_pid_check_vendors(struct device *dev, bool *nxp_ldb)
{
	struct device_node *source __free(device_node) = innolux_pid_get_source(dev);

	*nxp_ldb = innolux_pid_is_nxp_ldb(source);

	return innolux_pid_check_rockchip(dev, source);
}
