// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the sizes that Innolux PID panels report
 */

#include "panel-innolux-pid-test.h"

static void sizes_give_square_pixels(struct kunit *test)
{
	static const struct {
		const char *model;
		u16 width, height, width_mm, height_mm;
	} sizes[] = {
		{ "S350", 1920, 2880, 586, 878 },
		{ "S370", 1920, 1080, 904, 509 },
		{ "S370", 1920, 540, 904, 254 },
		{ "V500", 3840, 2160, 1096, 616 },
		{ "V500", 1920, 1080, 1096, 616 },
		{ "S750", 3840, 2160, 1650, 928 },
		{ "S850", 3840, 2160, 1872, 1053 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct drm_display_mode mode = {
			.hdisplay = sizes[i].width,
			.vdisplay = sizes[i].height,
		};

		innolux_pid_mode_set_size(find_model(test, sizes[i].model), &mode);
		KUNIT_EXPECT_EQ(test, mode.width_mm, sizes[i].width_mm);
		KUNIT_EXPECT_EQ(test, mode.height_mm, sizes[i].height_mm);
	}
}

static struct kunit_case innolux_pid_model_cases[] = {
	KUNIT_CASE(sizes_give_square_pixels),
	{ }
};

static struct kunit_suite innolux_pid_model_suite = {
	.name = "innolux_pid_model",
	.test_cases = innolux_pid_model_cases,
};

kunit_test_suite(innolux_pid_model_suite);
