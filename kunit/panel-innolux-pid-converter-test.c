// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the converter's state machine, on a fake clock
 */

#include <linux/module.h>
#include <linux/prandom.h>

#include "panel-innolux-pid-test.h"

#define START_MS	10000

/* A converter that fails the test on any step that its datasheet forbids */
struct rig {
	struct innolux_pid_converter conv;
	struct innolux_pid_request request;
	struct kunit *test;
	ktime_t now, due;
	unsigned int pins[4];
	ktime_t changed[4];
	unsigned int starts;
	unsigned int slow_us;
	unsigned int failing; /* a bit for each output */
	int err;
};

static struct rig *to_rig(struct innolux_pid_converter *conv)
{
	return container_of(conv, struct rig, conv);
}

static ktime_t rig_now(struct innolux_pid_converter *conv)
{
	return to_rig(conv)->now;
}

static void rig_require(struct rig *rig, enum innolux_pid_output output, bool on, s64 for_ms)
{
	KUNIT_ASSERT_EQ_MSG(rig->test, !!rig->pins[output], on, "output %d", output);
	KUNIT_ASSERT_GE_MSG(rig->test, ktime_ms_delta(rig->now, rig->changed[output]), for_ms,
			    "output %d", output);
}

static int rig_set(struct innolux_pid_converter *conv, enum innolux_pid_output output,
		   unsigned int value)
{
	struct rig *rig = to_rig(conv);

	if (rig->failing & BIT(output))
		return -EIO;
	if (rig->pins[output] == value)
		return 0;

	if (output == INNOLUX_PID_BLON && value) {
		rig_require(rig, INNOLUX_PID_PWM, true, 300);
		rig_require(rig, INNOLUX_PID_BLON, false, 300);
		KUNIT_ASSERT_GE(rig->test, rig->now, rig->request.light_at);
		KUNIT_ASSERT_GT(rig->test, rig->request.level, 0);
		rig->starts++;
	} else if (output == INNOLUX_PID_PWM && value && rig->pins[output]) {
		rig_require(rig, INNOLUX_PID_BLON, true, 100);
	} else if (output == INNOLUX_PID_PWM) {
		rig_require(rig, INNOLUX_PID_VBL, true, 120);
		rig_require(rig, INNOLUX_PID_BLON, false, 300);
	} else if (output == INNOLUX_PID_VBL) {
		rig_require(rig, INNOLUX_PID_PWM, false, 0);
		rig_require(rig, INNOLUX_PID_BLON, false, 300);
	} else if (output == INNOLUX_PID_LD_EN) {
		rig_require(rig, INNOLUX_PID_BLON, false, 100);
	}

	rig->now = ktime_add_us(rig->now, rig->slow_us);
	rig->pins[output] = value;
	rig->changed[output] = rig->now;

	return 0;
}

static int rig_read_err(struct innolux_pid_converter *conv)
{
	rig_require(to_rig(conv), INNOLUX_PID_BLON, true, 300);

	return to_rig(conv)->err;
}

static const struct innolux_pid_converter_ops rig_ops = {
	.now = rig_now,
	.set = rig_set,
	.read_err = rig_read_err,
};

static int rig_init(struct kunit *test)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->test = test;
	rig->now = ms_to_ktime(START_MS);
	rig->conv.ops = &rig_ops;
	rig->conv.delays = find_model(test, "S370")->converter;
	rig->conv.switches_vbl = true;
	rig->conv.has_err = true;
	test->priv = rig;

	return 0;
}

/* Lets @ms pass, and runs the state machine at the start and at each of its deadlines. */
static void rig_run(struct rig *rig, unsigned int ms)
{
	ktime_t end = ktime_add_ms(rig->now, ms);

	while ((rig->due = innolux_pid_converter_run(&rig->conv, &rig->request)) <= end) {
		KUNIT_ASSERT_GT(rig->test, rig->due, rig->now);
		rig->now = rig->due;
	}
	rig->now = max(rig->now, end);
}

static void rig_turn_on(struct rig *rig, unsigned int ms)
{
	rig->request.level = 50;
	rig->request.light_at = ktime_add_ms(rig->now, 600);
	rig_run(rig, ms);
}

static void expect_pin(struct rig *rig, enum innolux_pid_output output, unsigned int value,
		       s64 since_ms)
{
	KUNIT_EXPECT_EQ_MSG(rig->test, rig->pins[output], value, "output %d", output);
	KUNIT_EXPECT_EQ_MSG(rig->test, ktime_to_ms(rig->changed[output]) - START_MS, since_ms,
			    "output %d", output);
}

static void goes_on_and_off_as_early_as_it_may(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig_turn_on(rig, 1000);
	expect_pin(rig, INNOLUX_PID_VBL, 1, 0);
	expect_pin(rig, INNOLUX_PID_PWM, 50, 120);
	expect_pin(rig, INNOLUX_PID_BLON, 1, 600);
	KUNIT_EXPECT_EQ(test, rig->due, KTIME_MAX);

	rig->request.level = 0;
	rig_run(rig, 1000);
	expect_pin(rig, INNOLUX_PID_BLON, 0, 1000);
	expect_pin(rig, INNOLUX_PID_PWM, 0, 1300);
	expect_pin(rig, INNOLUX_PID_VBL, 0, 1300);
	KUNIT_EXPECT_EQ(test, rig->due, KTIME_MAX);
}

/* A panel driver subtracts a stand-alone converter's start time from its own backlight delay. */
static void the_start_time_holds_after_any_pause(struct kunit *test)
{
	struct rig *rig = test->priv;
	unsigned int start_ms = innolux_pid_converter_start_ms(rig->conv.delays), pause_ms;

	KUNIT_EXPECT_EQ(test, start_ms, 420U);

	for (pause_ms = 0; pause_ms <= 600; pause_ms += 25) {
		rig->request.level = 50;
		rig->request.light_at = ktime_add_ms(rig->now, start_ms);
		rig_run(rig, 1000);
		expect_pin(rig, INNOLUX_PID_BLON, 1, ktime_to_ms(rig->request.light_at) - START_MS);

		rig->request.level = 0;
		rig_run(rig, pause_ms);
	}
}

static void a_level_written_while_starting_follows_the_start(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig_turn_on(rig, 200);
	rig->request.level = 7;
	rig_run(rig, 1000);
	expect_pin(rig, INNOLUX_PID_BLON, 1, 600);
	expect_pin(rig, INNOLUX_PID_PWM, 7, 700);
}

static void local_dimming_switches_in_the_dark(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig_turn_on(rig, 1000);
	rig->request.local_dimming = true;
	rig_run(rig, 1000);
	expect_pin(rig, INNOLUX_PID_LD_EN, 1, 1100);
	expect_pin(rig, INNOLUX_PID_BLON, 1, 1300);
}

static void no_picture_keeps_only_vbl(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig_turn_on(rig, 1000);
	rig->request.light_at = KTIME_MAX;
	rig_run(rig, 1000);
	expect_pin(rig, INNOLUX_PID_BLON, 0, 1000);
	expect_pin(rig, INNOLUX_PID_PWM, 0, 1300);
	expect_pin(rig, INNOLUX_PID_VBL, 1, 0);
}

static void a_lasting_fault_is_retried_after_ever_longer_pauses(struct kunit *test)
{
	static const s64 pauses_ms[] = {
		1500, 1500, 1500, 3000, 6000, 12000, 24000, 48000, 96000, 192000, 384000,
		600000, 600000,
	};
	struct rig *rig = test->priv;
	unsigned int i;

	rig->err = 1;
	rig_turn_on(rig, 900);
	for (i = 0; i < ARRAY_SIZE(pauses_ms); i++) {
		KUNIT_ASSERT_EQ(test, rig->starts, i + 1);
		KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_BLON], 0);
		rig_run(rig, pauses_ms[i] - 1);
		KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_VBL], 0);
		/* The start takes 420 ms, and ERR is ignored for another 300 ms. */
		rig_run(rig, 1 + 420 + 300);
	}
	KUNIT_EXPECT_TRUE(test, rig->conv.status.fault);

	rig->err = 0;
	rig_run(rig, 601000);
	KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_BLON], 1);
	KUNIT_EXPECT_FALSE(test, rig->conv.status.fault);
	KUNIT_EXPECT_EQ(test, rig->due, KTIME_MAX);
}

static void the_next_turn_on_ends_a_long_pause(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->err = 1;
	rig_turn_on(rig, 600000);

	rig->err = 0;
	rig->request.level = 0;
	rig_run(rig, 0);
	rig_turn_on(rig, 600);
	KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_BLON], 1);
}

static void faults_far_apart_never_add_up(struct kunit *test)
{
	struct rig *rig = test->priv;
	unsigned int i;

	rig_turn_on(rig, 1000);
	for (i = 0; i < 3 * INNOLUX_PID_QUICK_RESTARTS; i++) {
		rig->err = 1;
		rig_run(rig, 0);
		KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_BLON], 0);
		rig->err = 0;
		rig_run(rig, 120000);
		KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_BLON], 1);
	}
}

static void a_stuck_blon_keeps_pwm_and_vbl_on(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig_turn_on(rig, 1000);
	rig->failing = BIT(INNOLUX_PID_BLON);
	rig->request.level = 0;
	rig_run(rig, 5000);
	expect_pin(rig, INNOLUX_PID_PWM, 50, 120);

	rig->failing = 0;
	rig_run(rig, 1000);
	expect_pin(rig, INNOLUX_PID_VBL, 0, 6300);
}

static void an_output_that_would_not_go_off_is_tried_again(struct kunit *test)
{
	struct rig *rig = test->priv;
	unsigned int output, pin;

	for (output = 0; output < ARRAY_SIZE(rig->pins); output++) {
		rig->request.local_dimming = true;
		rig_turn_on(rig, 1000);

		rig->failing = BIT(output);
		rig->request = (struct innolux_pid_request){ .light_at = KTIME_MAX };
		rig_run(rig, 5000);
		KUNIT_EXPECT_TRUE(test, rig->pins[output] && rig->conv.status.stuck);
		if (output == INNOLUX_PID_LD_EN) {
			KUNIT_EXPECT_TRUE(test, rig->conv.status.local_dimming);
			KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_VBL], 0);
		}

		rig->failing = 0;
		KUNIT_ASSERT_LE(test, ktime_ms_delta(rig->due, rig->now), 6000);
		rig->now = rig->due;
		rig_run(rig, 300);
		for (pin = 0; pin < ARRAY_SIZE(rig->pins); pin++)
			KUNIT_EXPECT_EQ(test, rig->pins[pin], 0);
		KUNIT_EXPECT_EQ(test, rig->due, KTIME_MAX);
	}
}

static void a_converter_that_was_found_half_on_goes_off_first(struct kunit *test)
{
	struct rig *rig = test->priv;

	rig->pins[INNOLUX_PID_VBL] = 1;
	rig->pins[INNOLUX_PID_BLON] = 1;
	innolux_pid_converter_set_state(&rig->conv, INNOLUX_PID_LIT, 100, false);
	innolux_pid_converter_restart(&rig->conv);

	rig_turn_on(rig, 1000);
	expect_pin(rig, INNOLUX_PID_VBL, 1, 300);
	expect_pin(rig, INNOLUX_PID_BLON, 1, 720);
}

static const u32 seeds[] = { 1, 2, 3, 4, 5, 6, 7, 8 };

static void seed_desc(const u32 *seed, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "seed %u", *seed);
}

KUNIT_ARRAY_PARAM(seed, seeds, seed_desc);

static void random_requests_break_no_rule_and_are_met(struct kunit *test)
{
	struct innolux_pid_request *request;
	struct rig *rig = test->priv;
	struct rnd_state rnd;
	unsigned int i;
	u32 r;

	request = &rig->request;
	prandom_seed_state(&rnd, *(const u32 *)test->param_value);

	for (i = 0; i < 4000; i++) {
		r = prandom_u32_state(&rnd);
		rig->slow_us = r % 3000;
		rig->err = r % 23 == 0;
		rig->failing = r % 29 ? 0 : BIT(r % 4);

		r = prandom_u32_state(&rnd);
		if (r % 8 < 4)
			request->level = r % 8 ? 1 + (r >> 8) % 100 : 0;
		else if (r % 8 < 7)
			request->light_at = r % 8 == 4 ? KTIME_MAX : ktime_add_ms(rig->now, 600);
		else
			request->local_dimming = !request->local_dimming;

		/* Mostly short, so that requests land inside the waits */
		r = prandom_u32_state(&rnd);
		rig_run(rig, r % (4 << (r >> 16) % 10));

		if (!rig->failing && (!request->level || request->light_at > rig->now))
			KUNIT_ASSERT_EQ(test, rig->pins[INNOLUX_PID_BLON], 0);
	}
	KUNIT_EXPECT_GT(test, rig->starts, 100);

	rig->err = 0;
	rig->failing = 0;
	request->level = 0;
	rig_run(rig, 2000);
	KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_VBL], 0);
	rig_turn_on(rig, 2000);
	KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_BLON], 1);
	KUNIT_EXPECT_EQ(test, rig->pins[INNOLUX_PID_PWM], 50);
	KUNIT_EXPECT_EQ(test, rig->due, KTIME_MAX);
}

static struct kunit_case innolux_pid_converter_cases[] = {
	KUNIT_CASE(goes_on_and_off_as_early_as_it_may),
	KUNIT_CASE(the_start_time_holds_after_any_pause),
	KUNIT_CASE(a_level_written_while_starting_follows_the_start),
	KUNIT_CASE(local_dimming_switches_in_the_dark),
	KUNIT_CASE(no_picture_keeps_only_vbl),
	KUNIT_CASE(a_lasting_fault_is_retried_after_ever_longer_pauses),
	KUNIT_CASE(the_next_turn_on_ends_a_long_pause),
	KUNIT_CASE(faults_far_apart_never_add_up),
	KUNIT_CASE(a_stuck_blon_keeps_pwm_and_vbl_on),
	KUNIT_CASE(an_output_that_would_not_go_off_is_tried_again),
	KUNIT_CASE(a_converter_that_was_found_half_on_goes_off_first),
	KUNIT_CASE_PARAM(random_requests_break_no_rule_and_are_met, seed_gen_params),
	{ }
};

static struct kunit_suite innolux_pid_converter_suite = {
	.name = "innolux_pid_converter",
	.init = rig_init,
	.test_cases = innolux_pid_converter_cases,
};

kunit_test_suite(innolux_pid_converter_suite);

MODULE_DESCRIPTION("KUnit tests for Innolux PID panels");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_LICENSE("GPL");
