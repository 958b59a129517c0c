// SPDX-License-Identifier: GPL-2.0-only
/*
 * A DSI host that sends nothing. Like real hosts, it registers its DRM bridge only while a
 * peripheral is attached.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_mipi_dsi.h>

#include "standin.h"

struct dsi_host {
	struct drm_bridge bridge;
	struct mipi_dsi_host host;
	struct drm_bridge *next;
};

#ifdef HAVE_BRIDGE_ATTACH_TAKES_ENCODER
static int dsi_bridge_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
			     enum drm_bridge_attach_flags flags)
#else
static int dsi_bridge_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
#endif
{
	struct dsi_host *dsi = container_of(bridge, struct dsi_host, bridge);

	return drm_bridge_attach(bridge->encoder, dsi->next, bridge, flags);
}

static const struct drm_bridge_funcs dsi_bridge_funcs = {
	.attach = dsi_bridge_attach,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
#ifdef HAVE_BRIDGE_CREATE_STATE
	.atomic_create_state = drm_atomic_helper_bridge_create_state,
#else
	.atomic_reset = drm_atomic_helper_bridge_reset,
#endif
	.atomic_duplicate_state = drm_atomic_helper_bridge_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_bridge_destroy_state,
};

static int dsi_host_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	struct device_node *np __free(device_node) =
		of_graph_get_remote_node(host->dev->of_node, 1, 0);
	struct dsi_host *dsi = container_of(host, struct dsi_host, host);

	dsi->next = of_drm_find_and_get_bridge(np);
	if (!dsi->next)
		return -ENODEV;

	drm_bridge_add(&dsi->bridge);

	return 0;
}

static int dsi_host_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	struct dsi_host *dsi = container_of(host, struct dsi_host, host);

	drm_bridge_remove(&dsi->bridge);
	drm_bridge_put(dsi->next);

	return 0;
}

static const struct mipi_dsi_host_ops dsi_host_ops = {
	.attach = dsi_host_attach,
	.detach = dsi_host_detach,
};

static void dsi_host_unregister(void *host)
{
	mipi_dsi_host_unregister(host);
}

static int dsi_host_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct dsi_host *dsi;

	dsi = devm_drm_bridge_alloc(dev, struct dsi_host, bridge, &dsi_bridge_funcs);
	if (IS_ERR(dsi))
		return PTR_ERR(dsi);

	dsi->bridge.of_node = dev->of_node;
	dsi->host.dev = dev;
	dsi->host.ops = &dsi_host_ops;

	return mipi_dsi_host_register(&dsi->host) ?:
	       devm_add_action_or_reset(dev, dsi_host_unregister, &dsi->host);
}

STANDIN_DRIVER("dsi-host", dsi_host_probe);

MODULE_DESCRIPTION("A DSI host that sends nothing");
MODULE_LICENSE("GPL");
