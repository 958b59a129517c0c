/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The device tree node of an Innolux PID panel
 */

#ifndef __INNOLUX_PID_OF_H__
#define __INNOLUX_PID_OF_H__

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

struct device;
struct innolux_pid_model;

/**
 * struct innolux_pid_board - what a board says of its panel
 * @dev: The panel's device.
 * @model: The panel.
 * @orientation: From rotation.
 * @bus_format: From data-mapping, or the model's own.
 * @bus_flags: From panel-timing.
 * @mode: Likewise; it has no clock if there is none.
 */
struct innolux_pid_board {
	struct device *dev;
	const struct innolux_pid_model *model;
	enum drm_panel_orientation orientation;
	u32 bus_format;
	u32 bus_flags;
	struct drm_display_mode mode;
};

int innolux_pid_parse(struct innolux_pid_board *board, struct device *dev,
		      const struct innolux_pid_model *model);

#endif
