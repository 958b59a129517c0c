/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __MULTILINK_ENCODER_LINK_H__
#define __MULTILINK_ENCODER_LINK_H__

#include <drm/drm_modes.h>

#include "../../panel/panel-link.h"

struct device;
struct device_node;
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

/* A bus format that a link can carry */
struct mle_format {
	const char *name;
	u32 code;	/* MEDIA_BUS_FMT_* */
	u8 bpc;
	u8 groups;	/* The bytes of V-by-One, or the data pairs of LVDS, that a pixel takes */
	bool vesa;	/* LVDS only: the low bits of a colour come first, not the high ones. */
};

/* What the device tree says about the link */
struct mle_wiring {
	u8 source_bpc;			/* Bits per colour on the parallel input */
	u8 lanes;			/* How many lanes or links share the pixels */
	u8 order[MLE_MAX_LANES];	/* Pixel n leaves on output order[n % lanes]. */
	u16 padded_width;		/* Each line is filled up to this width, unless it is 0. */
	u32 max_khz;			/* The highest pixel clock, or zero if it is not known */
};

/* How one mode is sent over the link */
struct mle_link {
	struct mle_wiring wiring;
	const struct mle_format *format;
	u32 pixel_khz;
	u64 lane_kbps;			/* The bit rate of one V-by-One lane or one LVDS pair */
	/* What each slot carries, group after group, in the order of sending */
	struct mle_slot slots[MLE_MAX_SLOTS];
};

/* All that differs between V-by-One and LVDS */
struct mle_standard {
	const char *name;
	enum panel_link_type type;
	const struct mle_format *formats;	/* Ends with an empty entry. */
	const char *group_name;			/* What debugfs calls a group of slots */
	unsigned int group_slots;
	u64 min_kbps;				/* The range of the lane rate */
	u64 max_kbps;
	bool handshake;				/* The transmitter may have HTPDN and LOCKN. */
	/* The transmitter may have PHYs, and straps for format and order. */
	bool straps;
	/* Reads the wiring. The panel takes @lanes lanes, or any number if @lanes is zero. */
	int (*parse)(struct mle_wiring *wiring, struct device *dev, struct device_node *panel,
		     unsigned int lanes);
	/* Fills in the lane rate and the slots. */
	void (*describe)(struct mle_link *link);
};

extern const struct mle_standard mle_vbyone;
extern const struct mle_standard mle_lvds;

struct mle_slot mle_source_bit(const struct mle_link *link, enum mle_signal colour,
			       unsigned int bit);
const struct mle_format *mle_find_format(const struct mle_standard *standard,
					 const struct mle_wiring *wiring, u32 code);
enum drm_mode_status mle_link_describe(const struct mle_standard *standard,
				       const struct mle_wiring *wiring, u32 code,
				       const struct drm_display_mode *mode, struct mle_link *link);
void mle_link_show(struct seq_file *s, const struct mle_standard *standard,
		   const struct mle_wiring *wiring, const struct mle_link *link);

#endif
