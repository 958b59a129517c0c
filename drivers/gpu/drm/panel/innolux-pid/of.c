// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parsing the device tree node of an Innolux PID panel
 */

#include <linux/device.h>
#include <linux/of.h>

#include <drm/drm_of.h>

#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "model.h"
#include "of.h"

static int innolux_pid_parse_mapping(struct innolux_pid_board *board, struct device *dev)
{
	int format;

	board->bus_format = board->model->bus_format;
	if (!of_property_present(dev->of_node, "data-mapping"))
		return 0;

	format = drm_of_lvds_get_data_mapping(dev->of_node);
	if (format < 0)
		return dev_err_probe(dev, format, "data-mapping: cannot read it\n");

	board->bus_format = format;

	return 0;
}

static int innolux_pid_parse_timing(struct innolux_pid_board *board, struct device *dev)
{
	struct device_node *np = dev->of_node;
	struct device_node *node __free(device_node) = of_get_child_by_name(np, "panel-timing");
	char reason[INNOLUX_PID_REASON_SIZE];
	struct display_timing timing;
	struct videomode vm;
	int ret;

	if (!node)
		return 0;

	ret = of_get_display_timing(np, "panel-timing", &timing);
	if (ret)
		return dev_err_probe(dev, ret,
				     "panel-timing: needs the clock, both sizes, and all porches and syncs\n");

	videomode_from_timing(&timing, &vm);
	if ((vm.hactive | vm.hfront_porch | vm.hsync_len | vm.hback_porch |
	     vm.vactive | vm.vfront_porch | vm.vsync_len | vm.vback_porch) > U16_MAX)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing: no length may be above %u\n", U16_MAX);
	if (vm.flags & DISPLAY_FLAGS_DE_LOW)
		return dev_err_probe(dev, -EINVAL, "panel-timing: de-active must be 1\n");

	drm_display_mode_from_videomode(&vm, &board->mode);
	drm_bus_flags_from_videomode(&vm, &board->bus_flags);
	if (innolux_pid_mode_check(board->model, innolux_pid_2d_tables(board->model), &board->mode,
				   &board->table, reason) != MODE_OK)
		return dev_err_probe(dev, -EINVAL, "panel-timing: %s\n", reason);

	return 0;
}

/* Touches no hardware, so that nothing is powered if the node is wrong. */
int innolux_pid_parse(struct innolux_pid_board *board, struct device *dev,
		      const struct innolux_pid_model *model)
{
	int ret;

	board->model = model;
	board->table = model->tables;

	ret = drm_of_get_panel_orientation(dev->of_node, &board->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "rotation: must be 0, 90, 180 or 270\n");

	ret = innolux_pid_parse_mapping(board, dev);
	if (ret)
		return ret;

	return innolux_pid_parse_timing(board, dev);
}
