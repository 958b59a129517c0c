// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the multi-link encoder's description of a link
 */

#include <linux/media-bus-format.h>
#include <linux/module.h>

#include <kunit/test.h>

#include "../multilink-encoder/link.h"

static const struct drm_display_mode uhd = {
	DRM_MODE("3840x2160", 0, 594000, 3840, 4016, 4104, 4400, 0, 2160, 2168, 2178, 2250, 0, 0)
};

/* Each slot is a letter and a digit: a colour and its bit, a control signal, or "--" for zero. */
static const struct map {
	const char *name;
	const struct mle_standard *standard;
	u32 code;
	u8 source_bpc;
	const char *slots;
} maps[] = {
	{ "V-by-One, 10 bits", &mle_vbyone, MEDIA_BUS_FMT_RGB101010_1X30, 10,
	  "r2r3r4r5r6r7r8r9 g2g3g4g5g6g7g8g9 b2b3b4b5b6b7b8b9 ----b0b1g0g1r0r1" },
	{ "V-by-One, 8 bits on the top", &mle_vbyone, MEDIA_BUS_FMT_RGB101010_1X30, 8,
	  "r0r1r2r3r4r5r6r7 g0g1g2g3g4g5g6g7 b0b1b2b3b4b5b6b7 ----------------" },
	{ "V-by-One, three bytes", &mle_vbyone, MEDIA_BUS_FMT_RGB888_1X24, 8,
	  "r0r1r2r3r4r5r6r7 g0g1g2g3g4g5g6g7 b0b1b2b3b4b5b6b7" },
	{ "jeida-18 takes the top six bits", &mle_lvds, MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, 8,
	  "g2r7r6r5r4r3r2 b3b2g7g6g5g4g3 D0V0H0b7b6b5b4" },
	{ "vesa-24", &mle_lvds, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8,
	  "g0r5r4r3r2r1r0 b1b0g5g4g3g2g1 D0V0H0b5b4b3b2 --b7b6g7g6r7r6" },
	{ "jeida-24", &mle_lvds, MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8,
	  "g2r7r6r5r4r3r2 b3b2g7g6g5g4g3 D0V0H0b7b6b5b4 --b1b0g1g0r1r0" },
	{ "vesa-30", &mle_lvds, MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG, 10,
	  "g0r5r4r3r2r1r0 b1b0g5g4g3g2g1 D0V0H0b5b4b3b2 --b7b6g7g6r7r6 --b9b8g9g8r9r8" },
	{ "jeida-30", &mle_lvds, MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, 10,
	  "g4r9r8r7r6r5r4 b5b4g9g8g7g6g5 D0V0H0b9b8b7b6 --b3b2g3g2r3r2 --b1b0g1g0r1r0" },
	{ "vesa-30 pads 8 bits", &mle_lvds, MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG, 8,
	  "--r3r2r1r0---- ----g3g2g1g0-- D0V0H0b3b2b1b0 --b5b4g5g4r5r4 --b7b6g7g6r7r6" },
};

static void map_desc(const struct map *map, char *desc)
{
	strscpy(desc, map->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(map, maps, map_desc);

static void each_bit_takes_its_slot(struct kunit *test)
{
	const struct map *map = test->param_value;
	struct mle_wiring wiring = { .source_bpc = map->source_bpc, .lanes = 8 };
	char text[3 * MLE_MAX_SLOTS] = "", *end = text;
	struct mle_link link;
	unsigned int i;

	KUNIT_ASSERT_EQ(test, mle_link_describe(map->standard, &wiring, map->code, &uhd, &link),
			MODE_OK);

	for (i = 0; i < link.format->groups * map->standard->group_slots; i++) {
		if (i && i % map->standard->group_slots == 0)
			*end++ = ' ';
		*end++ = "-rgbDVH"[link.slots[i].signal];
		*end++ = link.slots[i].signal == MLE_ZERO ? '-' : '0' + link.slots[i].bit;
	}
	KUNIT_EXPECT_STREQ(test, &text[0], map->slots);
}

static const struct rate {
	const char *name;
	const struct mle_standard *standard;
	u32 code;
	u8 source_bpc, lanes;
	u32 khz;
	enum drm_mode_status status;
	u64 kbps;
} rates[] = {
	{ "594 MHz gives 2.97 Gbit/s", &mle_vbyone, MEDIA_BUS_FMT_RGB101010_1X30, 10, 8, 594000,
	  MODE_OK, 2970000 },
	{ "the lowest lane rate", &mle_vbyone, MEDIA_BUS_FMT_RGB101010_1X30, 10, 8, 120000,
	  MODE_OK, 600000 },
	{ "below it", &mle_vbyone, MEDIA_BUS_FMT_RGB101010_1X30, 10, 8, 119999, MODE_CLOCK_LOW },
	{ "the highest lane rate", &mle_vbyone, MEDIA_BUS_FMT_RGB101010_1X30, 10, 8, 800000,
	  MODE_OK, 4000000 },
	{ "above it", &mle_vbyone, MEDIA_BUS_FMT_RGB101010_1X30, 10, 8, 800001, MODE_CLOCK_HIGH },
	{ "three bytes are slower", &mle_vbyone, MEDIA_BUS_FMT_RGB888_1X24, 8, 2, 148500,
	  MODE_OK, 2227500 },
	{ "LVDS sends seven bits a clock", &mle_lvds, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8, 2, 148500,
	  MODE_OK, 519750 },
	{ "a width that does not divide", &mle_vbyone, MEDIA_BUS_FMT_RGB101010_1X30, 10, 7, 594000,
	  MODE_H_ILLEGAL },
	{ "a total that does not divide", &mle_vbyone, MEDIA_BUS_FMT_RGB101010_1X30, 10, 6, 594000,
	  MODE_H_ILLEGAL },
	{ "ten bits on an 8-bit link", &mle_lvds, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 10, 2, 148500,
	  MODE_BAD },
	{ "an LVDS format on V-by-One", &mle_vbyone, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8, 8, 594000,
	  MODE_BAD },
};

static void rate_desc(const struct rate *rate, char *desc)
{
	strscpy(desc, rate->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(rate, rates, rate_desc);

static void the_link_is_checked_against_its_limits(struct kunit *test)
{
	const struct rate *rate = test->param_value;
	struct mle_wiring wiring = { .source_bpc = rate->source_bpc, .lanes = rate->lanes };
	struct drm_display_mode mode = uhd;
	struct mle_link link;

	mode.clock = rate->khz;
	KUNIT_EXPECT_EQ(test, mle_link_describe(rate->standard, &wiring, rate->code, &mode, &link),
			rate->status);
	if (rate->status == MODE_OK)
		KUNIT_EXPECT_EQ(test, link.lane_kbps, rate->kbps);
}

static struct kunit_case mle_link_cases[] = {
	KUNIT_CASE_PARAM(each_bit_takes_its_slot, map_gen_params),
	KUNIT_CASE_PARAM(the_link_is_checked_against_its_limits, rate_gen_params),
	{ }
};

static struct kunit_suite mle_link_suite = {
	.name = "multilink_encoder_link",
	.test_cases = mle_link_cases,
};

kunit_test_suite(mle_link_suite);

MODULE_DESCRIPTION("KUnit tests for multi-link encoders");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_LICENSE("GPL");
