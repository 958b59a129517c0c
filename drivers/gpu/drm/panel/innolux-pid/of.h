/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_OF_H__
#define __INNOLUX_PID_OF_H__

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

struct device;
struct innolux_pid_model;
struct innolux_pid_table;

/* What the device tree says; constant after the probe */
struct innolux_pid_board {
	const struct innolux_pid_model *model;
	enum drm_panel_orientation orientation;
	u32 bus_format;			/* From data-mapping, or the model's own */
	u32 bus_flags;			/* From panel-timing */
	/* The mode of panel-timing. Its clock is zero if there is no such node. */
	struct drm_display_mode mode;
	const struct innolux_pid_table *table;	/* The table of the preferred mode */
};

int innolux_pid_parse(struct innolux_pid_board *board, struct device *dev,
		      const struct innolux_pid_model *model);

#endif
