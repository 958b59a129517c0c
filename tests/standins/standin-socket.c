// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HDMI connector with no DDC. DRM takes its modes from the EDID that drm.edid_firmware names.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_panel.h>

#include "standin.h"

struct socket_panel {
	struct drm_panel panel;
};

static int socket_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	return 0;
}

static const struct drm_panel_funcs socket_funcs = {
	.get_modes = socket_get_modes,
};

/* No test unbinds this driver, so nothing removes the panel. */
static int socket_probe(struct platform_device *pdev)
{
	struct socket_panel *socket;

	socket = devm_drm_panel_alloc(&pdev->dev, struct socket_panel, panel, &socket_funcs,
				      DRM_MODE_CONNECTOR_HDMIA);
	if (IS_ERR(socket))
		return PTR_ERR(socket);

	drm_panel_add(&socket->panel);

	return 0;
}

STANDIN_DRIVER("socket", socket_probe);

MODULE_DESCRIPTION("A socket with no DDC");
MODULE_LICENSE("GPL");
