// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of VCC as a regulator, on a clock of their own
 */

#include <linux/prandom.h>

#include "../../extras/panel/supply.h"
#include "../panel-innolux-pid-test.h"

/* The rail checks every switch against the rules. Times are in milliseconds. */
struct rail {
	struct innolux_pid_sequence seq;
	struct innolux_pid_sequence_ops ops;
	const struct innolux_pid_delays *delays;
	struct kunit *test;
	s64 now, switched_at, disabled_at;
	ktime_t due;
	bool on, enabled, broken;
	unsigned int switches;
};

static struct rail *to_rail(struct innolux_pid_sequence *seq)
{
	return container_of(seq, struct rail, seq);
}

static ktime_t rail_now(struct innolux_pid_sequence *seq)
{
	return ms_to_ktime(to_rail(seq)->now);
}

static ktime_t rail_off_since(struct innolux_pid_sequence *seq)
{
	return to_rail(seq)->on ? KTIME_MAX : ms_to_ktime(to_rail(seq)->switched_at);
}

static int rail_set(struct innolux_pid_sequence *seq, bool on)
{
	struct rail *rail = to_rail(seq);

	KUNIT_EXPECT_EQ(rail->test, on, rail->enabled);
	KUNIT_EXPECT_NE(rail->test, on, rail->on);
	if (on)
		KUNIT_EXPECT_GE(rail->test, rail->now - rail->switched_at, 1200LL);
	else
		KUNIT_EXPECT_GE(rail->test, rail->now - rail->disabled_at, 100LL);
	if (rail->broken)
		return -EIO;

	rail->on = on;
	rail->switched_at = rail->now;
	rail->switches++;

	return 0;
}

static void pass(struct rail *rail, unsigned int ms)
{
	while (ms--) {
		rail->now++;
		if (ms_to_ktime(rail->now) >= rail->due)
			rail->due = innolux_pid_sequence_run(&rail->seq);
	}
}

static void request(struct rail *rail, bool on)
{
	rail->enabled = on;
	if (!on)
		rail->disabled_at = rail->now;
	innolux_pid_supply_request(&rail->seq, on, rail->delays);
	rail->due = innolux_pid_sequence_run(&rail->seq);
}

/* Returns how long the consumer has to wait. */
static s64 enable(struct rail *rail)
{
	s64 start = rail->now;

	request(rail, true);
	while (innolux_pid_is_starting(&rail->seq))
		pass(rail, 1);
	if (innolux_pid_may_have_signal(&rail->seq)) {
		KUNIT_EXPECT_TRUE(rail->test, rail->on);
		KUNIT_EXPECT_GE(rail->test, rail->now - rail->switched_at, 25LL);
	}

	return rail->now - start;
}

static int rail_init(struct kunit *test)
{
	struct rail *rail = kunit_kzalloc(test, sizeof(*rail), GFP_KERNEL);

	if (!rail)
		return -ENOMEM;

	rail->ops = innolux_pid_supply_sequence_ops;
	rail->ops.now = rail_now;
	rail->ops.set_vcc = rail_set;
	rail->ops.off_since = rail_off_since;
	rail->seq.ops = &rail->ops;
	rail->delays = find_model(test, "s750")->delays;
	rail->test = test;
	rail->now = 5000;
	rail->due = KTIME_MAX;
	test->priv = rail;

	return 0;
}

static void it_goes_off_late_and_keeps_the_off_time(struct kunit *test)
{
	struct rail *rail = test->priv;

	KUNIT_EXPECT_EQ(test, enable(rail), 25LL);
	request(rail, false);
	pass(rail, 99);
	KUNIT_EXPECT_TRUE(test, rail->on);
	pass(rail, 1);
	KUNIT_EXPECT_FALSE(test, rail->on);
	KUNIT_EXPECT_EQ(test, enable(rail), 1225LL);
}

static void ten_retries_are_one_start(struct kunit *test)
{
	struct rail *rail = test->priv;
	unsigned int i;

	enable(rail);
	for (i = 0; i < 10; i++) {
		pass(rail, 300);
		request(rail, false);
		pass(rail, 50);
		KUNIT_EXPECT_EQ(test, enable(rail), 0LL);
	}
	pass(rail, 5000);
	KUNIT_EXPECT_EQ(test, rail->switches, 1U);
}

static void a_splash_keeps_vcc(struct kunit *test)
{
	struct rail *rail = test->priv;

	rail->on = true;
	innolux_pid_sequence_inherit(&rail->seq, true);
	pass(rail, 5000);
	KUNIT_EXPECT_EQ(test, enable(rail), 0LL);
	KUNIT_EXPECT_EQ(test, rail->switches, 0U);
}

static void a_switch_that_fails_is_tried_again(struct kunit *test)
{
	struct rail *rail = test->priv;

	rail->broken = true;
	enable(rail);
	KUNIT_EXPECT_FALSE(test, innolux_pid_may_have_signal(&rail->seq));
	rail->broken = false;
	enable(rail);
	KUNIT_EXPECT_TRUE(test, innolux_pid_may_have_signal(&rail->seq));

	rail->broken = true;
	request(rail, false);
	pass(rail, 1000);
	rail->broken = false;
	pass(rail, 5000);
	KUNIT_EXPECT_FALSE(test, rail->on);
}

static void no_pauses_break_a_rule(struct kunit *test)
{
	struct rail *rail = test->priv;
	struct rnd_state random;
	unsigned int i, pause;

	prandom_seed_state(&random, 628);
	for (i = 0; i < 500; i++) {
		enable(rail);
		KUNIT_EXPECT_TRUE(test, innolux_pid_may_have_signal(&rail->seq));
		pass(rail, prandom_u32_state(&random) % 200);
		request(rail, false);
		pause = prandom_u32_state(&random) % (i % 2 ? 200 : 2000);
		pass(rail, pause);
		KUNIT_EXPECT_EQ(test, rail->on, (bool)(pause < 100));
	}
}

static struct kunit_case innolux_pid_supply_cases[] = {
	KUNIT_CASE(it_goes_off_late_and_keeps_the_off_time),
	KUNIT_CASE(ten_retries_are_one_start),
	KUNIT_CASE(a_splash_keeps_vcc),
	KUNIT_CASE(a_switch_that_fails_is_tried_again),
	KUNIT_CASE(no_pauses_break_a_rule),
	{ }
};

static struct kunit_suite innolux_pid_supply_suite = {
	.name = "innolux_pid_supply",
	.init = rail_init,
	.test_cases = innolux_pid_supply_cases,
};

kunit_test_suite(innolux_pid_supply_suite);
