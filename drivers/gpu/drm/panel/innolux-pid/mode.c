// SPDX-License-Identifier: GPL-2.0-only
/*
 * Mode validation for Innolux PID panels
 *
 * A mode is legal when it is within all the limits of one timing table.
 */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include <kunit/visibility.h>

#include "model.h"

enum innolux_pid_unit {
	INNOLUX_PID_LINES,
	INNOLUX_PID_HZ,
	INNOLUX_PID_PIXELS,
	INNOLUX_PID_PIXEL_KHZ,
};

static const struct {
	const char *datasheet;
	const char *drm; /* set if DRM counts pixels where the datasheet counts link clocks */
} innolux_pid_units[] = {
	[INNOLUX_PID_LINES] = { "lines" },
	[INNOLUX_PID_HZ] = { "Hz" },
	[INNOLUX_PID_PIXELS] = { "link clocks", "pixels" },
	[INNOLUX_PID_PIXEL_KHZ] = { "kHz a link", "kHz of pixels" },
};

/* The first limit of a table that a mode breaks. @limit is NULL if there is none. */
struct innolux_pid_violation {
	const char *limit;
	enum innolux_pid_unit unit;
	enum drm_mode_status status;
	u64 value_milli;
	u64 bound_milli;
};

/* Notes a violation unless @num / @den is from @min to @max. The comparison does not round. */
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
	/* Round away from the limit, so that a small excess is not printed as zero. */
	violation->value_milli = div_u64(num * 1000 + (low ? 0 : den - 1), den);
	violation->bound_milli = mul_u32_u32(low ? min : max, 1000);
}

static void innolux_pid_check_blanking(struct innolux_pid_violation *violation, const char *limit,
				       enum innolux_pid_unit unit, u32 value, u32 min)
{
	/* The maximum of a porch or sync follows from that of the total. */
	innolux_pid_check_limit(violation, limit, unit,
				unit == INNOLUX_PID_LINES ? MODE_V_ILLEGAL : MODE_H_ILLEGAL,
				value, 1, min, U32_MAX);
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

	/* Where a table allows narrower lines, the transmitter pads them to its full width. */
	innolux_pid_check_blanking(&v, "the start of the horizontal sync", INNOLUX_PID_PIXELS,
				   mode->hsync_start, timing->hactive.max);
	innolux_pid_check_blanking(&v, "horizontal front porch", INNOLUX_PID_PIXELS,
				   mode->hsync_start - timing->hactive.max,
				   timing->hfront_porch.min);
	innolux_pid_check_blanking(&v, "horizontal sync", INNOLUX_PID_PIXELS,
				   mode->hsync_end - mode->hsync_start, timing->hsync_len.min);
	innolux_pid_check_blanking(&v, "horizontal back porch", INNOLUX_PID_PIXELS,
				   mode->htotal - mode->hsync_end, timing->hback_porch.min);
	innolux_pid_check_blanking(&v, "vertical front porch", INNOLUX_PID_LINES,
				   mode->vsync_start - mode->vdisplay, timing->vfront_porch.min);
	innolux_pid_check_blanking(&v, "vertical sync", INNOLUX_PID_LINES,
				   mode->vsync_end - mode->vsync_start, timing->vsync_len.min);
	innolux_pid_check_blanking(&v, "vertical back porch", INNOLUX_PID_LINES,
				   mode->vtotal - mode->vsync_end, timing->vback_porch.min);

	return v;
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

/*
 * Validates a mode against those tables that have a bit in @tables, without sleeping or
 * allocating. For a legal mode, the optional @found gets its table. For an illegal one,
 * @reason gets the limit that it breaks in the nearest table, and by how much.
 */
enum drm_mode_status innolux_pid_mode_check(const struct innolux_pid_model *model,
					    unsigned long tables,
					    const struct drm_display_mode *mode,
					    const struct innolux_pid_table **found,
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
		if (!(tables & BIT(table - model->tables)) ||
		    mode->hdisplay < table->timing.hactive.min ||
		    mode->hdisplay > table->timing.hactive.max ||
		    table->timing.vactive.typ != mode->vdisplay)
			continue;

		violation = innolux_pid_check_table(table, model->lanes, mode);
		if (!violation.limit) {
			if (found)
				*found = table;
			return MODE_OK;
		}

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
			  "no table in use is for %ux%u pixels; the native raster is %ux%u",
			  mode->hdisplay, mode->vdisplay, model->tables->timing.hactive.typ,
			  model->tables->timing.vactive.typ);
		return MODE_PANEL;
	}

	innolux_pid_explain(reason, nearest, &best, model->lanes);

	return best.status;
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_mode_check);
