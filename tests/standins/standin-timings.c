// SPDX-License-Identifier: GPL-2.0-only
/*
 * Logs what a display driver would learn from the panel's get_timings
 */

#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_panel.h>

#include <video/display_timing.h>

static int __init timings_init(void)
{
	struct device_node *np __free(device_node) = of_find_node_by_path("/panel");
	struct drm_panel *panel = of_drm_find_panel(np);
	struct display_timing first;
	int count;

	if (IS_ERR(panel))
		return PTR_ERR(panel);

	/* Pass room for one timing, to check that the rest are counted but not written. */
	count = panel->funcs->get_timings(panel, 1, &first);
	pr_info("timings: %d, the first %u to %u Hz\n", count, first.pixelclock.min,
		first.pixelclock.max);
	drm_panel_put(panel);

	return 0;
}
module_init(timings_init);

MODULE_DESCRIPTION("Logs what a display driver would learn from the panel's get_timings");
MODULE_LICENSE("GPL");
