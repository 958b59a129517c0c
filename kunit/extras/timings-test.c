// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the check of a mode against another driver's timings
 */

#include <kunit/test.h>

#include "../../extras/bridge/timings.h"

static const struct drm_display_mode uhd = {
	DRM_MODE("3840x2160", 0, 594000, 3840, 4016, 4104, 4400, 0, 2160, 2168, 2178, 2250, 0, 0)
};

static void each_range_of_a_timing_counts(struct kunit *test)
{
	struct display_timing t = {
		.pixelclock = { 594000000, 594000000, 594000000 },
		.hactive = { 3840, 3840, 3840 },
		.hfront_porch = { 176, 176, 176 },
		.hsync_len = { 88, 88, 88 },
		.hback_porch = { 296, 296, 296 },
		.vactive = { 2160, 2160, 2160 },
		.vfront_porch = { 8, 8, 8 },
		.vsync_len = { 10, 10, 10 },
		.vback_porch = { 72, 72, 72 },
	};
	struct timing_entry *ranges[] = {
		&t.pixelclock, &t.hactive, &t.hfront_porch, &t.hsync_len, &t.hback_porch,
		&t.vactive, &t.vfront_porch, &t.vsync_len, &t.vback_porch,
	};
	struct mle_timings timings = { .list = &t, .count = 1 };
	unsigned int i, step;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		step = i ? 1 : 1000;
		KUNIT_EXPECT_EQ(test, mle_timings_check(&timings, &uhd), MODE_OK);
		ranges[i]->min += step;
		KUNIT_EXPECT_EQ_MSG(test, mle_timings_check(&timings, &uhd), MODE_PANEL,
				    "minimum %u", i);
		ranges[i]->min -= step;
		ranges[i]->max -= step;
		KUNIT_EXPECT_EQ_MSG(test, mle_timings_check(&timings, &uhd), MODE_PANEL,
				    "maximum %u", i);
		ranges[i]->max += step;
	}

	t.flags = DISPLAY_FLAGS_INTERLACED;
	KUNIT_EXPECT_EQ(test, mle_timings_check(&timings, &uhd), MODE_PANEL);
}

static struct kunit_case mle_timings_cases[] = {
	KUNIT_CASE(each_range_of_a_timing_counts),
	{ }
};

static struct kunit_suite mle_timings_suite = {
	.name = "multilink_encoder_timings",
	.test_cases = mle_timings_cases,
};

kunit_test_suite(mle_timings_suite);
