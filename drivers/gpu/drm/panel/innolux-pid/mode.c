// SPDX-License-Identifier: GPL-2.0-only
/*
 * The mode check of Innolux PID panels
 *
 * A mode is legal when one timing table holds all of it at once.
 */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include <kunit/visibility.h>

#include <video/videomode.h>

#include "model.h"

enum innolux_pid_unit {
	INNOLUX_PID_LINES,
	INNOLUX_PID_HZ,
	INNOLUX_PID_PIXELS,
	INNOLUX_PID_PIXEL_KHZ,
};

static const struct {
	const char *datasheet;
	const char *drm; /* if DRM counts in another unit, one that is "lanes" times smaller */
} innolux_pid_units[] = {
	[INNOLUX_PID_LINES] = { "lines" },
	[INNOLUX_PID_HZ] = { "Hz" },
	[INNOLUX_PID_PIXELS] = { "link clocks", "pixels" },
	[INNOLUX_PID_PIXEL_KHZ] = { "kHz a link", "kHz of pixels" },
};

/* How a mode fares against one table: the first limit that it breaks, if any */
struct innolux_pid_violation {
	const char *limit;
	enum innolux_pid_unit unit;
	enum drm_mode_status status;
	u64 value_milli;
	u64 bound_milli;
};

/* The value is @num / @den, which is compared without rounding. */
static void innolux_pid_check_limit(struct innolux_pid_violation *violation, const char *limit,
				    enum innolux_pid_unit unit, enum drm_mode_status status,
				    u64 num, u32 den, u32 min, u32 max)
{
	bool low = num < mul_u32_u32(min, den);

	if (violation->limit || (!low && num <= mul_u32_u32(max, den)))
		return;

	violation->limit = limit;
	violation->unit = unit;
	violation->status = low && status == MODE_CLOCK_HIGH ? MODE_CLOCK_LOW : status;
	/* Round away from the limit, so that a near miss does not read as none. */
	violation->value_milli = div_u64(num * 1000 + (low ? 0 : den - 1), den);
	violation->bound_milli = mul_u32_u32(low ? min : max, 1000);
}

static void innolux_pid_check_blanking(struct innolux_pid_violation *violation, const char *limit,
				       enum innolux_pid_unit unit, unsigned int value,
				       const struct timing_entry *range)
{
	/* The maximum of a porch or sync follows from that of the total. */
	innolux_pid_check_limit(violation, limit, unit,
				unit == INNOLUX_PID_LINES ? MODE_V_ILLEGAL : MODE_H_ILLEGAL,
				value, 1, range->min, U32_MAX);
}

static struct innolux_pid_violation innolux_pid_check_table(const struct innolux_pid_table *table,
							    unsigned int lanes,
							    const struct drm_display_mode *mode)
{
	const struct display_timing *timing = &table->timing;
	u64 clock_hz = mul_u32_u32(mode->clock, 1000);
	struct innolux_pid_violation v = {};

	innolux_pid_check_limit(&v, "Th", INNOLUX_PID_PIXELS, MODE_BAD_HVALUE, mode->htotal, 1,
				table->th.min * lanes, table->th.max * lanes);
	innolux_pid_check_limit(&v, "Tv", INNOLUX_PID_LINES, MODE_BAD_VVALUE, mode->vtotal, 1,
				table->tv.min, table->tv.max);
	if (table->line_hz.max)
		innolux_pid_check_limit(&v, "line rate", INNOLUX_PID_HZ, MODE_HSYNC, clock_hz,
					mode->htotal, table->line_hz.min, table->line_hz.max);
	innolux_pid_check_limit(&v, "clock", INNOLUX_PID_PIXEL_KHZ, MODE_CLOCK_HIGH, mode->clock, 1,
				timing->pixelclock.min / 1000, timing->pixelclock.max / 1000);
	innolux_pid_check_limit(&v, "frame rate", INNOLUX_PID_HZ, MODE_VSYNC, clock_hz,
				(u32)mode->htotal * mode->vtotal, table->frame_hz.min,
				table->frame_hz.max);

	innolux_pid_check_blanking(&v, "horizontal front porch", INNOLUX_PID_PIXELS,
				   mode->hsync_start - mode->hdisplay, &timing->hfront_porch);
	innolux_pid_check_blanking(&v, "horizontal sync", INNOLUX_PID_PIXELS,
				   mode->hsync_end - mode->hsync_start, &timing->hsync_len);
	innolux_pid_check_blanking(&v, "horizontal back porch", INNOLUX_PID_PIXELS,
				   mode->htotal - mode->hsync_end, &timing->hback_porch);
	innolux_pid_check_blanking(&v, "vertical front porch", INNOLUX_PID_LINES,
				   mode->vsync_start - mode->vdisplay, &timing->vfront_porch);
	innolux_pid_check_blanking(&v, "vertical sync", INNOLUX_PID_LINES,
				   mode->vsync_end - mode->vsync_start, &timing->vsync_len);
	innolux_pid_check_blanking(&v, "vertical back porch", INNOLUX_PID_LINES,
				   mode->vtotal - mode->vsync_end, &timing->vback_porch);

	return v;
}

static bool innolux_pid_table_matches(const struct innolux_pid_table *table, bool stereo,
				      const struct drm_display_mode *mode)
{
	return table->stereo == stereo && table->timing.hactive.typ == mode->hdisplay &&
	       table->timing.vactive.typ == mode->vdisplay;
}

static int innolux_pid_print_milli(char *buf, size_t size, u64 milli, const char *unit)
{
	u32 fraction;
	u64 whole = div_u64_rem(milli, 1000, &fraction);

	if (!fraction)
		return scnprintf(buf, size, "%llu %s", whole, unit);

	return scnprintf(buf, size, "%llu.%03u %s", whole, fraction, unit);
}

static void innolux_pid_print(char *buf, size_t size, u64 milli, enum innolux_pid_unit unit,
			      unsigned int lanes)
{
	const char *drm = innolux_pid_units[unit].drm;
	int len;

	len = innolux_pid_print_milli(buf, size, drm ? div_u64(milli, lanes) : milli,
				      innolux_pid_units[unit].datasheet);
	if (!drm)
		return;

	len += scnprintf(buf + len, size - len, " (");
	len += innolux_pid_print_milli(buf + len, size - len, milli, drm);
	scnprintf(buf + len, size - len, ")");
}

static void innolux_pid_explain(char *reason, const struct innolux_pid_table *table,
				const struct innolux_pid_violation *v, unsigned int lanes)
{
	bool low = v->value_milli < v->bound_milli;
	char value[64], miss[64];

	innolux_pid_print(value, sizeof(value), v->value_milli, v->unit, lanes);
	innolux_pid_print(miss, sizeof(miss),
			  low ? v->bound_milli - v->value_milli : v->value_milli - v->bound_milli,
			  v->unit, lanes);
	scnprintf(reason, INNOLUX_PID_REASON_SIZE, "%s is %s, %s %s of the %s table",
		  v->limit, value, miss, low ? "below the minimum" : "above the maximum",
		  table->name);
}

static enum drm_mode_status innolux_pid_check_structure(const struct innolux_pid_model *model,
							const struct drm_display_mode *mode,
							const char **why)
{
	const u32 positive = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC;
	const u32 negative = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC;

	*why = "the mode must be progressive, with no line or pixel repeated";
	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;
	if (mode->flags & DRM_MODE_FLAG_DBLSCAN || mode->vscan > 1)
		return MODE_NO_DBLESCAN;
	if (mode->flags & (DRM_MODE_FLAG_DBLCLK | DRM_MODE_FLAG_CLKDIV2 | DRM_MODE_FLAG_3D_MASK))
		return MODE_BAD;

	*why = "both syncs must be positive";
	if (model->positive_syncs && (mode->flags & (positive | negative)) != positive)
		return MODE_BAD;

	*why = "picture, sync and total must follow each other, and not be empty";
	if (!mode->hdisplay || mode->hsync_start < mode->hdisplay ||
	    mode->hsync_end < mode->hsync_start || mode->htotal < mode->hsync_end)
		return MODE_H_ILLEGAL;
	if (!mode->vdisplay || mode->vsync_start < mode->vdisplay ||
	    mode->vsync_end < mode->vsync_start || mode->vtotal < mode->vsync_end)
		return MODE_V_ILLEGAL;

	return MODE_OK;
}

/**
 * innolux_pid_mode_check() - hold a mode against a model's tables
 * @model: the panel
 * @stereo: the level of its 2D/3D pin
 * @mode: the mode
 * @reason: for an illegal mode, gets the limit that it breaks in the nearest
 *	table, and by how much
 *
 * Context: Any; neither sleeps nor allocates.
 * Return: MODE_OK, or the kind of limit that is broken.
 */
enum drm_mode_status innolux_pid_mode_check(const struct innolux_pid_model *model, bool stereo,
					    const struct drm_display_mode *mode,
					    char reason[INNOLUX_PID_REASON_SIZE])
{
	const struct innolux_pid_table *table, *nearest = NULL;
	struct innolux_pid_violation best = {}, violation;
	unsigned int distance, best_distance = 0;
	enum drm_mode_status status;
	const char *why;

	status = innolux_pid_check_structure(model, mode, &why);
	if (status != MODE_OK) {
		strscpy(reason, why, INNOLUX_PID_REASON_SIZE);
		return status;
	}

	if (mode->htotal % model->lanes) {
		scnprintf(reason, INNOLUX_PID_REASON_SIZE,
			  "Th is %u pixels, %u over a whole number of link clocks (%u pixels each)",
			  mode->htotal, mode->htotal % model->lanes, model->lanes);
		return MODE_H_ILLEGAL;
	}

	for (table = model->tables; table < model->tables + model->num_tables; table++) {
		if (!innolux_pid_table_matches(table, stereo, mode))
			continue;

		violation = innolux_pid_check_table(table, model->lanes, mode);
		if (!violation.limit)
			return MODE_OK;

		distance = abs(drm_mode_vrefresh(mode) -
			       (int)(table->frame_hz.min + table->frame_hz.max) / 2);
		if (!nearest || distance < best_distance) {
			nearest = table;
			best = violation;
			best_distance = distance;
		}
	}

	if (!nearest) {
		scnprintf(reason, INNOLUX_PID_REASON_SIZE,
			  "no %s table is for %ux%u pixels; the native raster is %ux%u",
			  stereo ? "3D" : "2D", mode->hdisplay, mode->vdisplay,
			  model->tables->timing.hactive.typ, model->tables->timing.vactive.typ);
		return MODE_PANEL;
	}

	innolux_pid_explain(reason, nearest, &best, model->lanes);

	return best.status;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_mode_check);

/* The table that holds a mode which has been found legal */
const struct innolux_pid_table *innolux_pid_mode_table(const struct innolux_pid_model *model,
						       bool stereo,
						       const struct drm_display_mode *mode)
{
	const struct innolux_pid_table *table = model->tables;

	while (table < model->tables + model->num_tables - 1 &&
	       (!innolux_pid_table_matches(table, stereo, mode) ||
		innolux_pid_check_table(table, model->lanes, mode).limit))
		table++;

	return table;
}

void innolux_pid_table_mode(const struct innolux_pid_table *table, struct drm_display_mode *mode)
{
	struct videomode vm;

	memset(mode, 0, sizeof(*mode));
	videomode_from_timing(&table->timing, &vm);
	drm_display_mode_from_videomode(&vm, mode);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_table_mode);

/* A bar reports its whole raster at the glass's pitch, so that DPI comes out square. */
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
