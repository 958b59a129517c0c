// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the ranges that Innolux PID panels give to get_timings
 */

#include "../../extras/panel/module.h"
#include "../panel-innolux-pid-test.h"

/* Others read the ranges one by one, so each must reach the total when the rest are shortest. */
static void expect_ranges(struct kunit *test, const struct timing_entry *gaps[3], u32 active,
			  u32 max_total)
{
	u32 shortest = active + gaps[0]->min + gaps[1]->min + gaps[2]->min;
	unsigned int i;

	for (i = 0; i < 3; i++)
		KUNIT_EXPECT_EQ(test, shortest - gaps[i]->min + gaps[i]->max, max_total);
}

static void timing_ranges_agree_with_the_totals(struct kunit *test)
{
	struct display_timing timing, *t = &timing;
	const struct timing_entry *h[] = { &t->hfront_porch, &t->hsync_len, &t->hback_porch };
	const struct timing_entry *v[] = { &t->vfront_porch, &t->vsync_len, &t->vback_porch };
	const struct innolux_pid_table *table;
	const struct of_device_id *id;

	for (id = innolux_pid_of_match; id->data; id++) {
		const struct innolux_pid_model *model = id->data;

		for (table = model->tables; table < model->tables + model->num_tables; table++) {
			innolux_pid_table_timing(model, table, t);
			expect_ranges(test, h, table->h.active, table->th.max * model->lanes);
			expect_ranges(test, v, table->v.active, table->tv.max);
			KUNIT_EXPECT_EQ(test, t->hsync_len.min, (u32)table->h_min.sync);
		}
	}
}

static struct kunit_case innolux_pid_timings_cases[] = {
	KUNIT_CASE(timing_ranges_agree_with_the_totals),
	{ }
};

static struct kunit_suite innolux_pid_timings_suite = {
	.name = "innolux_pid_timings",
	.test_cases = innolux_pid_timings_cases,
};

kunit_test_suite(innolux_pid_timings_suite);
