// SPDX-License-Identifier: GPL-2.0-only
/*
 * Somebody's module, built against the first release's <drm/panel_link.h>
 */

#include <linux/module.h>
#include <linux/of.h>

#define CONFIG_DRM_PANEL_INNOLUX_PID_MODULE 1
#include "../released/include/drm/panel_link.h"

static struct panel_link *link;

static int released_link_send(const char *text, const struct kernel_param *param)
{
	unsigned int event;
	int ret = kstrtouint(text, 10, &event);

	if (!ret && link)
		link->notify(link, event);

	return ret;
}

static const struct kernel_param_ops released_link_ops = { .set = released_link_send };
module_param_cb(event, &released_link_ops, NULL, 0200);
MODULE_PARM_DESC(event, "An enum panel_link_event to send to the panel");

static int __init released_link_init(void)
{
	struct device_node *np __free(device_node) = of_find_node_by_path("/panel");
	const struct drm_display_mode vga = {
		DRM_MODE("", 0, 25175, 640, 656, 752, 800, 0, 480, 490, 492, 525, 0, 0)
	};
	struct drm_panel *panel = of_drm_find_panel(np);

	if (IS_ERR(panel))
		return PTR_ERR(panel);

	link = innolux_pid_panel_link(panel);
	link->notify(link, PANEL_LINK_UP);
	pr_info("panel_link: type %d, %u lanes, format %#x, powered %d, takes VGA %d\n", link->type,
		link->lanes, link->bus_format, link->powered(link),
		link->mode_valid(link, &vga) == MODE_OK);
	drm_panel_put(panel);

	return 0;
}
module_init(released_link_init);

MODULE_DESCRIPTION("Somebody's module, built against the first release's panel_link.h");
MODULE_LICENSE("GPL");
