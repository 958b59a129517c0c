// SPDX-License-Identifier: GPL-2.0-only
/*
 * The limits of a panel's timing tables, as ranges for other drivers. Linux 7.5 drops that hook.
 */

#include <linux/bits.h>
#include <linux/export.h>

#include <kunit/visibility.h>

#include "module.h"

/* A porch or sync may take all that the maximum total leaves to spare. */
void innolux_pid_table_timing(const struct innolux_pid_model *model,
			      const struct innolux_pid_table *table, struct display_timing *timing)
{
	const struct innolux_pid_axis *h = &table->h, *h_min = &table->h_min;
	const struct innolux_pid_axis *v = &table->v, *v_min = &table->v_min;
	u32 h_spare = table->th.max * model->lanes - h->active - h_min->front - h_min->sync -
		      h_min->back;
	u32 v_spare = table->tv.max - v->active - v_min->front - v_min->sync - v_min->back;
	const struct timing_entry *khz = &table->link_khz;
	u32 scale = 1000 * model->lanes;

	*timing = (struct display_timing){
		.pixelclock = { khz->min * scale, khz->typ * scale, khz->max * scale },
		.hactive = { h->active, h->active, h->active },
		.hfront_porch = { h_min->front, h->front, h_min->front + h_spare },
		.hsync_len = { h_min->sync, h->sync, h_min->sync + h_spare },
		.hback_porch = { h_min->back, h->back, h_min->back + h_spare },
		.vactive = { v->active, v->active, v->active },
		.vfront_porch = { v_min->front, v->front, v_min->front + v_spare },
		.vsync_len = { v_min->sync, v->sync, v_min->sync + v_spare },
		.vback_porch = { v_min->back, v->back, v_min->back + v_spare },
		.flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH |
			 DISPLAY_FLAGS_DE_HIGH,
	};
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_table_timing);

int innolux_pid_get_timings(struct drm_panel *panel, unsigned int num_timings,
			    struct display_timing *timings)
{
	struct innolux_pid *pid = to_innolux_pid(panel);
	const struct innolux_pid_model *model = pid->board.model;
	unsigned int count = 0, i;

	for (i = 0; i < model->num_tables; i++) {
		if (!(READ_ONCE(pid->tables) & BIT(i)))
			continue;

		if (timings && count < num_timings)
			innolux_pid_table_timing(model, &model->tables[i], &timings[count]);
		count++;
	}

	return count;
}
