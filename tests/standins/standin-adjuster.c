// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bridge that changes the pixel clock of the mode passing through
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/platform_device.h>

#include <drm/drm_bridge.h>

#include "standin.h"

static unsigned int percent = 100;
module_param(percent, uint, 0644);
MODULE_PARM_DESC(percent, "What is left of the clock");

static unsigned int forced_khz;
module_param(forced_khz, uint, 0644);
MODULE_PARM_DESC(forced_khz, "The clock that replaces every other, unless this is zero");

static unsigned int stall_ms;
module_param(stall_ms, uint, 0644);
MODULE_PARM_DESC(stall_ms, "How long it takes to set a mode, between the old and the new");

static struct drm_bridge *next;

static bool adjuster_mode_fixup(struct drm_bridge *bridge, const struct drm_display_mode *mode,
				struct drm_display_mode *adjusted)
{
	adjusted->clock = forced_khz ?: mode->clock * percent / 100;

	return true;
}

static void adjuster_mode_set(struct drm_bridge *bridge, const struct drm_display_mode *mode,
			      const struct drm_display_mode *adjusted)
{
	if (stall_ms)
		msleep(stall_ms);
}

#ifdef HAVE_BRIDGE_ATTACH_TAKES_ENCODER
static int adjuster_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
			   enum drm_bridge_attach_flags flags)
#else
static int adjuster_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
#endif
{
	return drm_bridge_attach(bridge->encoder, next, bridge, flags);
}

static const struct drm_bridge_funcs adjuster_funcs = {
	.attach = adjuster_attach,
	.mode_fixup = adjuster_mode_fixup,
	.mode_set = adjuster_mode_set,
};

struct adjuster {
	struct drm_bridge bridge;
};

static int adjuster_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct adjuster *adjuster;

	next = devm_drm_of_get_bridge(dev, dev->of_node, 1, 0);
	if (IS_ERR(next))
		return PTR_ERR(next);

	adjuster = devm_drm_bridge_alloc(dev, struct adjuster, bridge, &adjuster_funcs);
	if (IS_ERR(adjuster))
		return PTR_ERR(adjuster);
	adjuster->bridge.of_node = dev->of_node;

	return devm_drm_bridge_add(dev, &adjuster->bridge);
}

STANDIN_DRIVER("adjuster", adjuster_probe);

MODULE_DESCRIPTION("A bridge that changes the pixel clock of the mode passing through");
MODULE_LICENSE("GPL");
