/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The description of a multi-link encoder's link
 */

#ifndef __MULTILINK_ENCODER_LINK_H__
#define __MULTILINK_ENCODER_LINK_H__

#include <drm/drm_modes.h>
#include <drm/panel_link.h>

struct device;
struct device_node;
#ifdef OUT_OF_TREE
struct display_timing;
#endif
struct seq_file;

#define MLE_MAX_LANES		8
#define MLE_MAX_LVDS_LINKS	4
#define MLE_LVDS_SLOTS		7
#define MLE_MAX_SLOTS		(5 * MLE_LVDS_SLOTS)

#define MLE_PORT_OUT		1

enum mle_signal {
	MLE_ZERO,
	MLE_RED,
	MLE_GREEN,
	MLE_BLUE,
	MLE_DE,
	MLE_VSYNC,
	MLE_HSYNC,
};

/* What one slot carries; a colour's bits are numbered as the source has them. */
struct mle_slot {
	u8 signal;
	u8 bit;
};

/**
 * struct mle_format - a bus format that a link can carry
 * @name: What debugfs calls it.
 * @code: Its MEDIA_BUS_FMT_* code.
 * @bpc: Bits a colour.
 * @groups: The bytes of V-by-One, or the data pairs of LVDS, that a pixel takes.
 * @vesa: LVDS only: the low bits of a colour come first, not the high ones.
 */
struct mle_format {
	const char *name;
	u32 code;
	u8 bpc;
	u8 groups;
	bool vesa;
};

/**
 * struct mle_wiring - what the device tree says of the link
 * @source_bpc: Bits a colour on the parallel input.
 * @lanes: How many lanes or links share the pixels.
 * @order: Pixel n leaves on output @order[n % @lanes].
 */
struct mle_wiring {
	u8 source_bpc;
	u8 lanes;
	u8 order[MLE_MAX_LANES];
};

/**
 * struct mle_link - the description of a link, from which all else is driven
 * @wiring: The lanes and their order.
 * @format: The format on the wire.
 * @pixel_khz: The pixel clock.
 * @lane_kbps: The bit rate of one V-by-One lane or one LVDS pair.
 * @slots: The bit map, group after group, each in the order of sending.
 */
struct mle_link {
	struct mle_wiring wiring;
	const struct mle_format *format;
	u32 pixel_khz;
	u64 lane_kbps;
	struct mle_slot slots[MLE_MAX_SLOTS];
};

/**
 * struct mle_standard - all that differs between V-by-One and LVDS
 * @name: What messages call it.
 * @type: The same, for the panel.
 * @formats: What it can carry; ends with an empty entry.
 * @group_name: What a group of slots is called.
 * @group_slots: How many slots make a group.
 * @min_kbps: The lowest lane rate.
 * @max_kbps: The highest lane rate.
 * @handshake: The transmitter may have HTPDN and LOCKN.
 * @straps: It may have PHYs, and straps for the format and the order.
 * @parse: Reads the lanes from the device tree. They lead to the node "panel",
 *	which takes "lanes" of them, or any number if that is zero.
 * @describe: Fills in the rate and the bit map of a link.
 */
struct mle_standard {
	const char *name;
	enum panel_link_type type;
	const struct mle_format *formats;
	const char *group_name;
	unsigned int group_slots;
	u64 min_kbps;
	u64 max_kbps;
	bool handshake;
	bool straps;
	int (*parse)(struct mle_wiring *wiring, struct device *dev, struct device_node *panel,
		     unsigned int lanes);
	void (*describe)(struct mle_link *link);
};

extern const struct mle_standard mle_vbyone;
extern const struct mle_standard mle_lvds;

struct mle_slot mle_source_bit(const struct mle_link *link, enum mle_signal colour, unsigned int bit);
const struct mle_format *mle_find_format(const struct mle_standard *standard,
					 const struct mle_wiring *wiring, u32 code);
enum drm_mode_status mle_link_describe(const struct mle_standard *standard,
				       const struct mle_wiring *wiring, u32 code,
				       const struct drm_display_mode *mode, struct mle_link *link);
#ifdef OUT_OF_TREE
const char *mle_timing_mismatch(const struct display_timing *timing,
				const struct drm_display_mode *mode);
#endif
void mle_link_show(struct seq_file *s, const struct mle_standard *standard,
		   const struct mle_wiring *wiring, const struct mle_link *link);

#endif
