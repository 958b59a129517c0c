// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the sizes and ranges that Innolux PID panels report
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

/* The first table gives the preferred mode. */
static void preferred_mode_hides_no_line(struct kunit *test)
{
	const struct of_device_id *id;

	for (id = innolux_pid_of_match; id->data; id++) {
		const struct innolux_pid_model *model = id->data;

		if (model->visible_height)
			KUNIT_EXPECT_EQ(test, model->tables->timing.vactive.typ,
					(u32)model->visible_height);
	}
}

/*
 * Other drivers check each range of a display_timing separately. So each maximum must give the
 * largest total when the other two ranges are at their minimum.
 */
static void expect_ranges(struct kunit *test, const struct timing_entry *front,
			  const struct timing_entry *sync, const struct timing_entry *back,
			  u32 max_blanking)
{
	KUNIT_EXPECT_EQ(test, front->max + sync->min + back->min, max_blanking);
	KUNIT_EXPECT_EQ(test, front->min + sync->max + back->min, max_blanking);
	KUNIT_EXPECT_EQ(test, front->min + sync->min + back->max, max_blanking);
}

static void timing_ranges_agree_with_the_totals(struct kunit *test)
{
	const struct innolux_pid_table *table;
	const struct of_device_id *id;

	for (id = innolux_pid_of_match; id->data; id++) {
		const struct innolux_pid_model *model = id->data;

		for (table = model->tables; table < model->tables + model->num_tables; table++) {
			const struct display_timing *t = &table->timing;

			expect_ranges(test, &t->hfront_porch, &t->hsync_len, &t->hback_porch,
				      table->th.max * model->lanes - t->hactive.typ);
			expect_ranges(test, &t->vfront_porch, &t->vsync_len, &t->vback_porch,
				      table->tv.max - t->vactive.typ);
		}
	}
}

static struct kunit_case innolux_pid_model_cases[] = {
	KUNIT_CASE(sizes_give_square_pixels),
	KUNIT_CASE(preferred_mode_hides_no_line),
	KUNIT_CASE(timing_ranges_agree_with_the_totals),
	{ }
};

static struct kunit_suite innolux_pid_model_suite = {
	.name = "innolux_pid_model",
	.test_cases = innolux_pid_model_cases,
};

kunit_test_suite(innolux_pid_model_suite);
