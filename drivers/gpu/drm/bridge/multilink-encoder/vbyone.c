// SPDX-License-Identifier: GPL-2.0-only
/*
 * The V-by-One HS side of the multi-link encoder
 */

#include <linux/bits.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <kunit/visibility.h>

#include "link.h"

/* Each byte is sent as ten bits (8b/10b). */
#define MLE_VBYONE_SYMBOL_BITS	10

static const struct mle_format mle_vbyone_formats[] = {
	{ "3-byte", MEDIA_BUS_FMT_RGB888_1X24, 8, 3 },
	{ "4-byte", MEDIA_BUS_FMT_RGB101010_1X30, 10, 4 },
	{ }
};

/*
 * Section 5.3 of the Innolux S750DK1-K02 datasheet: three bytes hold the top
 * eight bits of red, green and blue. The fourth has two unused bits, then the
 * two low bits of blue, green and red. Three-byte mode is assumed to be the
 * same without the fourth.
 */
static void mle_vbyone_describe(struct mle_link *link)
{
	const struct mle_format *format = link->format;
	unsigned int low = format->bpc - 8, colour, bit;

	for (colour = 0; colour < 3; colour++) {
		for (bit = 0; bit < 8; bit++)
			link->slots[8 * colour + bit] =
				mle_source_bit(link, MLE_RED + colour, low + bit);
		for (bit = 0; bit < low; bit++)
			link->slots[30 - 2 * colour + bit] =
				mle_source_bit(link, MLE_RED + colour, bit);
	}

	link->lane_kbps = div_u64(mul_u32_u32(link->pixel_khz,
					      format->groups * MLE_VBYONE_SYMBOL_BITS),
				  link->wiring.lanes);
}

static int mle_vbyone_parse(struct mle_wiring *wiring, struct device *dev,
			    struct device_node *panel, unsigned int wanted)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_endpoint_by_regs(dev->of_node, MLE_PORT_OUT, -1);
	u32 lanes[MLE_MAX_LANES], seen = 0;
	int count, i;

	count = of_property_read_variable_u32_array(ep, "data-lanes", lanes, 1, MLE_MAX_LANES);
	if (count < 0)
		return dev_err_probe(dev, -EINVAL,
				     "data-lanes: the endpoint of port@1 must list 1 to %u lanes\n",
				     MLE_MAX_LANES);

	if (wanted && count != wanted)
		return dev_err_probe(dev, -EINVAL, "data-lanes: %d given; the panel takes %u\n",
				     count, wanted);

	for (i = 0; i < count; i++) {
		if (lanes[i] >= count || seen & BIT(lanes[i]))
			return dev_err_probe(dev, -EINVAL,
					     "data-lanes: lane %u is %s; each of 0 to %d must be there once\n",
					     lanes[i],
					     lanes[i] < count ? "repeated" : "out of range",
					     count - 1);
		seen |= BIT(lanes[i]);
		wiring->order[i] = lanes[i];
	}
	wiring->lanes = count;

	return 0;
}

const struct mle_standard mle_vbyone = {
	.name = "V-by-One",
	.type = PANEL_LINK_VBYONE,
	.formats = mle_vbyone_formats,
	.group_name = "byte",
	.group_slots = 8,
	/* The range of the V-by-One HS standard */
	.min_kbps = 600000,
	.max_kbps = 4000000,
	.handshake = true,
	.parse = mle_vbyone_parse,
	.describe = mle_vbyone_describe,
};
EXPORT_SYMBOL_IF_KUNIT(mle_vbyone);
