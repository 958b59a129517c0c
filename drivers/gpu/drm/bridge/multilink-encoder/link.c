// SPDX-License-Identifier: GPL-2.0-only
/*
 * The description of a multi-link encoder's link: building, checking and showing it
 */

#include <linux/export.h>
#include <linux/seq_file.h>

#include <drm/drm_print.h>

#include <kunit/visibility.h>

#include "link.h"

/*
 * Returns which bit of the source goes into bit @bit of a colour on the link. If the two
 * differ in depth, their most significant bits are aligned.
 */
struct mle_slot mle_source_bit(const struct mle_link *link, enum mle_signal colour,
			       unsigned int bit)
{
	int source_bit = bit + link->wiring.source_bpc - link->format->bpc;

	if (source_bit < 0)
		return (struct mle_slot){ MLE_ZERO };

	return (struct mle_slot){ colour, source_bit };
}

/* An 8-bit source may be cut to six bits, as is usual. A 10-bit source is never cut. */
const struct mle_format *mle_find_format(const struct mle_standard *standard,
					 const struct mle_wiring *wiring, u32 code)
{
	const struct mle_format *format;

	for (format = standard->formats; format->name; format++)
		if (format->code == code)
			return wiring->source_bpc == 10 && format->bpc < 10 ? NULL : format;

	return NULL;
}

/* Describes in @link how @mode is sent in the bus format @code, or returns why it cannot be. */
enum drm_mode_status mle_link_describe(const struct mle_standard *standard,
				       const struct mle_wiring *wiring, u32 code,
				       const struct drm_display_mode *mode, struct mle_link *link)
{
	unsigned int width = wiring->padded_width ?: mode->hdisplay;

	*link = (struct mle_link){
		.wiring = *wiring,
		.format = mle_find_format(standard, wiring, code),
		.pixel_khz = mode->clock,
	};

	if (!link->format) {
		DRM_DEBUG_KMS("%s cannot carry %u bits per colour as bus format %#x\n",
			      standard->name, wiring->source_bpc, code);
		return MODE_BAD;
	}

	if (width % wiring->lanes || mode->htotal % wiring->lanes) {
		DRM_DEBUG_KMS("a width of %u and a total of %u must both divide among %u lanes\n",
			      width, mode->htotal, wiring->lanes);
		return MODE_H_ILLEGAL;
	}

	if (wiring->max_khz && link->pixel_khz > wiring->max_khz) {
		DRM_DEBUG_KMS("a pixel clock of %u kHz is above the transmitter's %u\n",
			      link->pixel_khz, wiring->max_khz);
		return MODE_CLOCK_HIGH;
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
	seq_printf(s, "\npad-lines: %u\n", wiring->padded_width);

	if (!link->format)
		return;

	seq_printf(s, "format: %s\npixel-clock-khz: %u\nlane-rate-kbps: %llu\n",
		   link->format->name, link->pixel_khz, link->lane_kbps);
	for (i = 0; i < link->format->groups; i++)
		mle_show_group(s, standard, link, i);
}
