// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the brightness steps of Innolux PID panels
 */

#include <linux/math.h>

#include "../innolux-pid/pwm.h"
#include "panel-innolux-pid-test.h"

static const struct dimmer {
	const char *model;
	u32 period_ns, tick_ns, top_pct;
} dimmers[] = {
	{ "S350", 6250000, 1, 97 },
	{ "S350", 5882353, 1000, 97 },
	{ "S750", 6666666, 42, 97 },
	{ "S750", 6250000, 24414, 97 },
	{ "S850", 6250000, 30518, 97 },
	{ "S850", 6250000, 48828, 97 },
	{ "S370", 2500000, 1, 100 },
	{ "S370", 6666666, 30518, 100 },
	{ "S370", 6666667, 1, 100 },
};

static void dimmer_desc(const struct dimmer *d, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, %u ns in ticks of %u", d->model, d->period_ns,
		 d->tick_ns);
}

KUNIT_ARRAY_PARAM(dimmer, dimmers, dimmer_desc);

static void every_step_rises_and_is_legal_however_rounded(struct kunit *test)
{
	const struct dimmer *d = test->param_value;
	const struct innolux_pid_model *model = find_model(test, d->model);
	u32 period = rounddown(d->period_ns, d->tick_ns), previous = 0, level;

	for (level = 1; level < INNOLUX_PID_MAX_LEVEL; level++) {
		u32 duty = innolux_pid_duty_ns(model, period, d->tick_ns, level);
		u32 down = rounddown(duty, d->tick_ns), up = roundup(duty, d->tick_ns);

		KUNIT_ASSERT_GE_MSG(test, down * 100, period * 5, "level %u", level);
		KUNIT_ASSERT_LE_MSG(test, up * 100, period * d->top_pct, "level %u", level);
		KUNIT_ASSERT_GT_MSG(test, down, previous, "level %u", level);
		previous = down;
	}

	KUNIT_EXPECT_LT(test, previous, period);
	KUNIT_EXPECT_EQ(test, innolux_pid_duty_ns(model, period, d->tick_ns, level), period);
	KUNIT_EXPECT_GE(test, level, 100);
}

static void level_one_is_the_first_tick_at_five_percent(struct kunit *test)
{
	const struct dimmer *d = test->param_value;
	u32 period = rounddown(d->period_ns, d->tick_ns);
	u32 duty = innolux_pid_duty_ns(find_model(test, d->model), period, d->tick_ns, 1);

	KUNIT_EXPECT_EQ(test, duty / d->tick_ns, DIV_ROUND_UP(period / d->tick_ns, 20));
}

static struct kunit_case innolux_pid_pwm_cases[] = {
	KUNIT_CASE_PARAM(every_step_rises_and_is_legal_however_rounded, dimmer_gen_params),
	KUNIT_CASE_PARAM(level_one_is_the_first_tick_at_five_percent, dimmer_gen_params),
	{ }
};

static struct kunit_suite innolux_pid_pwm_suite = {
	.name = "innolux_pid_pwm",
	.test_cases = innolux_pid_pwm_cases,
};

kunit_test_suite(innolux_pid_pwm_suite);
