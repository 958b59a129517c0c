// SPDX-License-Identifier: GPL-2.0-only
/*
 * The modes that the timing tables of Innolux PID panels offer
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/string.h>

#include <kunit/visibility.h>

#include <video/videomode.h>

#include "model.h"

/* Returns a bit for each table that is not for 3D. */
unsigned long innolux_pid_2d_tables(const struct innolux_pid_model *model)
{
	unsigned long tables = 0;
	unsigned int i;

	for (i = 0; i < model->num_tables; i++)
		if (!model->tables[i].stereo)
			tables |= BIT(i);

	return tables;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_2d_tables);

void innolux_pid_table_mode(const struct innolux_pid_table *table, struct drm_display_mode *mode)
{
	struct videomode vm;

	videomode_from_timing(&table->timing, &vm);
	memset(mode, 0, sizeof(*mode));
	drm_display_mode_from_videomode(&vm, mode);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_table_mode);

/* A bar panel reports the size of its whole raster, so that clients compute the right DPI. */
static u16 innolux_pid_size_mm(u32 active_um, u32 visible, u32 raster)
{
	if (!visible)
		return DIV_ROUND_CLOSEST(active_um, 1000);

	return DIV_ROUND_CLOSEST_ULL(mul_u32_u32(active_um, raster), visible * 1000);
}

void innolux_pid_mode_set_size(const struct innolux_pid_model *model,
			       struct drm_display_mode *mode)
{
	mode->width_mm = innolux_pid_size_mm(model->active_width_um, model->visible_width,
					     mode->hdisplay);
	mode->height_mm = innolux_pid_size_mm(model->active_height_um, model->visible_height,
					      mode->vdisplay);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_mode_set_size);
