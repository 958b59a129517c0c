// SPDX-License-Identifier: GPL-2.0-only
/*
 * The description of a multi-link encoder's link: building, checking and showing it
 */

#include <linux/export.h>
#include <linux/seq_file.h>

#include <drm/drm_print.h>

#include <kunit/visibility.h>

#ifdef OUT_OF_TREE
#include <video/display_timing.h>

#endif
#include "link.h"

/* The source's bit for @bit of a colour on the link: the top bits line up. */
struct mle_slot mle_source_bit(const struct mle_link *link, enum mle_signal colour, unsigned int bit)
{
	int source_bit = bit + link->wiring.source_bpc - link->format->bpc;

	if (source_bit < 0)
		return (struct mle_slot){ MLE_ZERO };

	return (struct mle_slot){ colour, source_bit };
}

/* Eight bits may be cut to six, as is usual; ten are wired only to be seen. */
const struct mle_format *mle_find_format(const struct mle_standard *standard,
					 const struct mle_wiring *wiring, u32 code)
{
	const struct mle_format *format;

	for (format = standard->formats; format->name; format++)
		if (format->code == code)
			return wiring->source_bpc == 10 && format->bpc < 10 ? NULL : format;

	return NULL;
}

/**
 * mle_link_describe() - build the description of a link, and check it
 * @standard: V-by-One or LVDS
 * @wiring: what the device tree says
 * @code: the bus format on the wire
 * @mode: the mode to be sent
 * @link: gets the description
 *
 * Context: Any; neither sleeps nor allocates.
 * Return: MODE_OK, or why the link cannot carry the mode.
 */
enum drm_mode_status mle_link_describe(const struct mle_standard *standard,
				       const struct mle_wiring *wiring, u32 code,
				       const struct drm_display_mode *mode, struct mle_link *link)
{
	*link = (struct mle_link){
		.wiring = *wiring,
		.format = mle_find_format(standard, wiring, code),
		.pixel_khz = mode->clock,
	};

	if (!link->format) {
		DRM_DEBUG_KMS("%s cannot carry %u bits a colour as bus format %#x\n",
			      standard->name, wiring->source_bpc, code);
		return MODE_BAD;
	}

	if (mode->hdisplay % wiring->lanes || mode->htotal % wiring->lanes) {
		DRM_DEBUG_KMS("a width of %u and a total of %u must both divide among %u lanes\n",
			      mode->hdisplay, mode->htotal, wiring->lanes);
		return MODE_H_ILLEGAL;
	}

	standard->describe(link);
	if (link->lane_kbps < standard->min_kbps || link->lane_kbps > standard->max_kbps) {
		DRM_DEBUG_KMS("a lane rate of %llu kbit/s is outside %s's %llu to %llu\n",
			      link->lane_kbps, standard->name, standard->min_kbps,
			      standard->max_kbps);
		return link->lane_kbps < standard->min_kbps ? MODE_CLOCK_LOW : MODE_CLOCK_HIGH;
	}

	return MODE_OK;
}
EXPORT_SYMBOL_IF_KUNIT(mle_link_describe);

#ifdef OUT_OF_TREE
/* Names the first range of @timing that @mode is outside of, or returns NULL. */
const char *mle_timing_mismatch(const struct display_timing *timing,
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
EXPORT_SYMBOL_IF_KUNIT(mle_timing_mismatch);

#endif
static void mle_show_group(struct seq_file *s, const struct mle_standard *standard,
			   const struct mle_link *link, unsigned int group)
{
	static const char * const names[] = {
		[MLE_ZERO] = "0", [MLE_RED] = "R", [MLE_GREEN] = "G", [MLE_BLUE] = "B",
		[MLE_DE] = "DE", [MLE_VSYNC] = "VS", [MLE_HSYNC] = "HS",
	};
	unsigned int count = standard->group_slots;
	const struct mle_slot *slot = &link->slots[group * count];

	seq_printf(s, "%s%u:", standard->group_name, group);
	for (; count--; slot++) {
		seq_printf(s, " %s", names[slot->signal]);
		if (slot->signal >= MLE_RED && slot->signal <= MLE_BLUE)
			seq_printf(s, "%u", slot->bit);
	}
	seq_putc(s, '\n');
}

/* @link has no format before the first modeset. */
void mle_link_show(struct seq_file *s, const struct mle_standard *standard,
		   const struct mle_wiring *wiring, const struct mle_link *link)
{
	unsigned int i;

	seq_printf(s, "source-bits: %u\nlanes: %u\norder:", wiring->source_bpc, wiring->lanes);
	for (i = 0; i < wiring->lanes; i++)
		seq_printf(s, " %u", wiring->order[i]);
	seq_putc(s, '\n');

	if (!link->format)
		return;

	seq_printf(s, "format: %s\npixel-clock-khz: %u\nlane-rate-kbps: %llu\n",
		   link->format->name, link->pixel_khz, link->lane_kbps);
	for (i = 0; i < link->format->groups; i++)
		mle_show_group(s, standard, link, i);
}
