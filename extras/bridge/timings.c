// SPDX-License-Identifier: GPL-2.0-only
/*
 * Validating modes against the ranges that another driver's panel gives through get_timings
 */

#include <linux/device.h>
#include <linux/export.h>

#include <drm/drm_panel.h>
#include <drm/drm_print.h>

#include <kunit/visibility.h>

#include "timings.h"

/* Names the first range of @timing that @mode is outside of, or returns NULL. */
static const char *mle_timing_mismatch(const struct display_timing *timing,
				       const struct drm_display_mode *mode)
{
	/* A mode has its clock in whole kHz, rounded down. */
	const struct timing_entry khz = {
		.min = timing->pixelclock.min / 1000,
		.max = timing->pixelclock.max / 1000,
	};
	const struct {
		const char *name;
		const struct timing_entry *range;
		u32 value;
	} fields[] = {
		{ "hactive", &timing->hactive, mode->hdisplay },
		{ "vactive", &timing->vactive, mode->vdisplay },
		{ "clock", &khz, mode->clock },
		{ "hfront-porch", &timing->hfront_porch, mode->hsync_start - mode->hdisplay },
		{ "hsync-len", &timing->hsync_len, mode->hsync_end - mode->hsync_start },
		{ "hback-porch", &timing->hback_porch, mode->htotal - mode->hsync_end },
		{ "vfront-porch", &timing->vfront_porch, mode->vsync_start - mode->vdisplay },
		{ "vsync-len", &timing->vsync_len, mode->vsync_end - mode->vsync_start },
		{ "vback-porch", &timing->vback_porch, mode->vtotal - mode->vsync_end },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(fields); i++)
		if (fields[i].value < fields[i].range->min ||
		    fields[i].value > fields[i].range->max)
			return fields[i].name;

	if (!(mode->flags & DRM_MODE_FLAG_INTERLACE) != !(timing->flags & DISPLAY_FLAGS_INTERLACED))
		return "interlacing";

	return NULL;
}

/* A panel without timings accepts every mode. */
enum drm_mode_status mle_timings_check(const struct mle_timings *timings,
				       const struct drm_display_mode *mode)
{
	const char *outside;
	unsigned int i;

	for (i = 0; i < timings->count; i++) {
		outside = mle_timing_mismatch(&timings->list[i], mode);
		if (!outside)
			return MODE_OK;
		DRM_DEV_DEBUG_KMS(timings->dev,
				  "the %s of %ux%u is outside the panel's timing %u\n",
				  outside, mode->hdisplay, mode->vdisplay, i);
	}

	return timings->count ? MODE_PANEL : MODE_OK;
}
EXPORT_SYMBOL_IF_KUNIT(mle_timings_check);

int mle_timings_get(struct mle_timings *timings, struct device *dev, struct drm_panel *panel)
{
#ifdef HAVE_PANEL_GET_TIMINGS
	int count = panel->funcs->get_timings ? panel->funcs->get_timings(panel, 0, NULL) : 0;

	if (count <= 0)
		return 0;

	timings->list = devm_kcalloc(dev, count, sizeof(*timings->list), GFP_KERNEL);
	if (!timings->list)
		return -ENOMEM;

	panel->funcs->get_timings(panel, count, timings->list);
	timings->dev = dev;
	timings->count = count;
#endif

	return 0;
}
