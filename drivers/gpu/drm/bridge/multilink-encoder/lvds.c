// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LVDS side of the multi-link encoder
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/log2.h>
#include <linux/math64.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <kunit/visibility.h>

#include "link.h"

static const struct mle_format mle_lvds_formats[] = {
	{ "jeida-18", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, 6, 3 },
	{ "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8, 4 },
	{ "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8, 4, true },
	{ "jeida-30", MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, 10, 5 },
	{ "vesa-30", MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG, 10, 5, true },
	{ }
};

/* Returns slot @n, counting from the last slot of each pair to its first, pair after pair. */
static struct mle_slot *mle_lvds_slot(struct mle_link *link, unsigned int n)
{
	return &link->slots[n - n % MLE_LVDS_SLOTS + MLE_LVDS_SLOTS - 1 - n % MLE_LVDS_SLOTS];
}

/*
 * The slots are assumed to be those of subdev-formats.rst. Three pairs take six
 * bits of each colour and the control signals; each further pair takes two more
 * bits of each. VESA works up from the lowest bit, JEIDA down from the highest.
 */
static void mle_lvds_describe(struct mle_link *link)
{
	const struct mle_format *format = link->format;
	unsigned int first = format->vesa ? 0 : format->bpc - 6;
	unsigned int n, pair;

	for (n = 0; n < 18; n++)
		*mle_lvds_slot(link, n) = mle_source_bit(link, MLE_RED + n / 6, first + n % 6);
	mle_lvds_slot(link, 18)->signal = MLE_HSYNC;
	mle_lvds_slot(link, 19)->signal = MLE_VSYNC;
	mle_lvds_slot(link, 20)->signal = MLE_DE;

	for (pair = 3; pair < format->groups; pair++) {
		first = format->vesa ? 2 * pair : format->bpc - 2 * pair - 2;
		for (n = 0; n < 6; n++)
			*mle_lvds_slot(link, pair * MLE_LVDS_SLOTS + n) =
				mle_source_bit(link, MLE_RED + n / 2, first + n % 2);
	}

	link->lane_kbps = div_u64(mul_u32_u32(link->pixel_khz, MLE_LVDS_SLOTS), link->wiring.lanes);
}

/* Of every @links pixels, returns which one the panel takes on the port wired to @output. */
static int mle_lvds_phase(struct device *dev, struct device_node *panel, unsigned int output,
			  unsigned int links)
{
	struct device_node *ep __free(device_node) =
		of_graph_get_endpoint_by_regs(dev->of_node, MLE_PORT_OUT + output, -1);
	struct device_node *sink __free(device_node) = of_graph_get_remote_port_parent(ep);
	struct device_node *port __free(device_node) = of_graph_get_remote_port(ep);
	u32 reg = 0;

	if (sink != panel)
		return -ENODEV;
	if (links == 1)
		return 0;

	if (links == 2) {
		if (of_property_read_bool(port, "dual-lvds-odd-pixels"))
			return 0;
		return of_property_read_bool(port, "dual-lvds-even-pixels") ? 1 : -EINVAL;
	}

	return of_property_read_u32(port, "reg", &reg) || reg >= links ? -EINVAL : reg;
}

static int mle_lvds_parse(struct mle_wiring *wiring, struct device *dev, struct device_node *panel,
			  unsigned int wanted)
{
	unsigned int links = 0, straight = 0, swapped = 0, i;
	int phase;

	for (i = 0; i < MLE_MAX_LVDS_LINKS; i++) {
		struct device_node *ep __free(device_node) =
			of_graph_get_endpoint_by_regs(dev->of_node, MLE_PORT_OUT + i, -1);

		if (of_property_present(ep, "remote-endpoint"))
			links++;
	}

	if (wanted && links != wanted)
		return dev_err_probe(dev, -EINVAL, "ports: %u links given; the panel takes %u\n",
				     links, wanted);
	if (!is_power_of_2(links))
		return dev_err_probe(dev, -EINVAL,
				     "ports: %u links given; there may be 1, 2 or 4\n", links);

	for (i = 0; i < links; i++) {
		phase = mle_lvds_phase(dev, panel, i, links);
		if (phase < 0)
			return dev_err_probe(dev, -EINVAL,
					     "port@%u: must lead to a port of the panel that says which pixels it takes\n",
					     MLE_PORT_OUT + i);
		straight += phase == i;
		swapped += phase == (i ^ 1);
		wiring->order[phase] = i;
	}
	wiring->lanes = links;

	if (straight != links && swapped != links)
		return dev_err_probe(dev, -EINVAL,
				     "ports: the links must be in order, or have all odd and even ones swapped\n");
	if (swapped && !of_property_present(dev->of_node, "swap-gpios") &&
	    !of_property_present(dev->of_node, "swap-gpio"))
		return dev_err_probe(dev, -EINVAL,
				     "swap-gpios: needed, since the odd and even links are swapped\n");

	return 0;
}

const struct mle_standard mle_lvds = {
	.name = "LVDS",
	.type = PANEL_LINK_LVDS,
	.formats = mle_lvds_formats,
	.group_name = "pair",
	.group_slots = MLE_LVDS_SLOTS,
	/* LVDS has no limit of its own here. The panel's tables limit the rate. */
	.max_kbps = U64_MAX,
	.straps = true,
	.parse = mle_lvds_parse,
	.describe = mle_lvds_describe,
};
EXPORT_SYMBOL_IF_KUNIT(mle_lvds);
