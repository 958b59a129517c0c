// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the VCC sequence together with the converter, for every order of events
 *
 * Each event is tried right after the previous event, and at the start of every wait that follows.
 * Many orders lead to the same state of the simulation (struct world). What follows such a state is
 * run only once, and is counted for each of those orders.
 */

#include <linux/mm.h>
#include <linux/prandom.h>
#include <linux/sched.h>
#include <linux/siphash.h>
#include <linux/slab.h>

#include "panel-innolux-pid-test.h"
#include "panel-innolux-pid-world.h"

#define DEPTH		5
#define MAX_WAITS	64
#define SEEN_SLOTS	BIT(20)

/* The driver retries a lasting failure forever, so stop waiting after this many failures. */
#define MAX_FAILURES	2

/* The hash of a world and its number of events left, and how many orders can follow it */
struct seen {
	u64 key;
	u64 orders;
};

/* One level of the depth-first search: the event being tried, and the wait that it comes in */
struct level {
	struct world world;
	struct seen waits[MAX_WAITS];
	unsigned int wait, event;
};

struct search {
	struct kunit *test;
	enum world_start start;
	struct level levels[DEPTH + 1];
	struct seen seen[SEEN_SLOTS];
	unsigned int worlds;
};

struct board {
	const char *model;
	bool controls_signal;
};

/* The S850's converter has its own supply and LD_EN. The S350's converter runs from VCC. */
static const struct board boards[] = {
	{ "S850", true }, { "S850", false }, { "S350", true }, { "S350", false },
};

static void board_desc(const struct board *board, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s behind %s", board->model,
		 board->controls_signal ? "our bridge" : "another transmitter");
}

KUNIT_ARRAY_PARAM(board, boards, board_desc);

static u64 key_of(struct world *world, unsigned int events_left)
{
	const siphash_key_t salt = { { events_left } };

	world_rebase(world);

	return siphash(world, sizeof(*world), &salt) | 1;
}

/* The slot that has @key, or else a free one for it */
static struct seen *slot_of(struct search *search, u64 key)
{
	unsigned int i = (key >> 1) % SEEN_SLOTS;

	while (search->seen[i].key && search->seen[i].key != key)
		i = (i + 1) % SEEN_SLOTS;

	return &search->seen[i];
}

/* A full table only makes the search slower. */
static void remember(struct search *search, u64 key, u64 orders)
{
	if (++search->worlds < SEEN_SLOTS - SEEN_SLOTS / 8)
		*slot_of(search, key) = (struct seen){ key, orders };
}

static void assert_no_rule_broken(struct search *search, unsigned int events)
{
	const char *rule = search->levels[events].world.broken_rule;
	unsigned int i;

	for (i = 0; rule && i < events; i++)
		kunit_info(search->test, "after %u waits: world_event %u\n", search->levels[i].wait,
			   search->levels[i].event);
	KUNIT_ASSERT_TRUE_MSG(search->test, !rule, "world_start %u: %s", search->start, rule);
}

/* Removes all faults from the world after @events events, and checks its final state. */
static void check_end(struct search *search, unsigned int events)
{
	struct world *world = &search->levels[events].world;
	u64 key;

	world_end_reasons(world);
	key = key_of(world, 0);
	if (!slot_of(search, key)->key) {
		world_check_end(world);
		remember(search, key, 1);
	}
	assert_no_rule_broken(search, events);
}

static bool keeps_failing(struct world *world)
{
	return max3(world->seq.failures, world->conv.retries, world->conv.status.trips) >=
	       MAX_FAILURES;
}

/* Tries every order that can follow the first @events events, and returns the number of orders. */
static u64 explore(struct search *search, unsigned int events)
{
	struct level *level = &search->levels[events];
	struct world *world = &level->world, *next = &level[1].world;
	unsigned int waits = 0;
	struct seen *here;
	u64 orders = 0;

	assert_no_rule_broken(search, events);
	if (events == DEPTH) {
		check_end(search, events);
		return 1;
	}

	for (level->wait = 0; ; level->wait++) {
		u64 key = key_of(world, DEPTH - events);

		orders = slot_of(search, key)->orders;
		if (orders)
			break;

		KUNIT_ASSERT_LT(search->test, waits, (unsigned int)MAX_WAITS);
		here = &level->waits[waits++];
		*here = (struct seen){ key };
		for (level->event = 0; level->event < NUM_EVENTS; level->event++) {
			memcpy(next, world, sizeof(*next));
			if (world_apply(next, level->event))
				here->orders += explore(search, events + 1);
		}
		cond_resched();

		if (world->due == KTIME_MAX || keeps_failing(world))
			break;
		world_advance(world, world->due);
		assert_no_rule_broken(search, events);
	}

	while (waits--) {
		orders += level->waits[waits].orders;
		remember(search, level->waits[waits].key, orders);
	}

	return orders;
}

/* This also runs after a failed assertion. */
static void search_exit(struct kunit *test)
{
	kvfree(test->priv);
	test->priv = NULL;
}

static void every_order_of_events_keeps_the_rules(struct kunit *test)
{
	const struct board *board = test->param_value;
	struct search *search = kvzalloc(sizeof(*search), GFP_KERNEL);
	u64 orders = 0;

	test->priv = search;
	KUNIT_ASSERT_NOT_NULL(test, search);
	search->test = test;

	for (search->start = 0; search->start < NUM_STARTS; search->start++) {
		world_init(&search->levels[0].world, find_model(test, board->model),
			   board->controls_signal, search->start);
		orders += explore(search, 0);
	}

	kunit_info(test, "%llu orders of %u events, through %u worlds\n", orders, DEPTH,
		   search->worlds);
	KUNIT_EXPECT_GT(test, orders, (u64)NUM_STARTS << DEPTH);
	search_exit(test);
}

/* From 1 ms to the 10 s that a board may give, with short delays as likely as long ones */
static unsigned int random_delay(struct rnd_state *rnd)
{
	u32 r = prandom_u32_state(rnd);

	return 1 + r % (10000 >> (r >> 16) % 12);
}

/* Unlike the exhaustive search, this test also puts events inside waits and at their end. */
static void long_orders_at_random_times_keep_the_rules(struct kunit *test)
{
	const struct board *board = test->param_value;
	struct world *world = kunit_kzalloc(test, sizeof(*world), GFP_KERNEL);
	struct innolux_pid_model model = *find_model(test, board->model);
	struct innolux_pid_delays delays;
	unsigned int seed, i, lit = 0;
	struct rnd_state rnd;
	ktime_t end;
	u32 r;

	KUNIT_ASSERT_NOT_NULL(test, world);

	for (seed = 1; seed <= 450; seed++) {
		prandom_seed_state(&rnd, seed);
		/* Seeds up to 150 use the model's delays. The rest use random delays. */
		if (seed > 150) {
			delays.vcc_to_signal_ms = random_delay(&rnd);
			delays.signal_to_light_ms = random_delay(&rnd);
			delays.dark_to_signal_off_ms = random_delay(&rnd);
			delays.signal_off_to_vcc_off_ms = random_delay(&rnd);
			delays.vcc_off_ms = random_delay(&rnd);
			model.delays = &delays;
		}
		world_init(world, &model, board->controls_signal, seed % NUM_STARTS);

		for (i = 0; i < 40; i++) {
			r = prandom_u32_state(&rnd);
			if (r % 5 == 0)
				world_end_reasons(world);
			else if (r % NUM_EVENTS != EVENT_SHUTDOWN || i > 30)
				world_apply(world, r % NUM_EVENTS);

			r = prandom_u32_state(&rnd);
			end = ktime_add_ms(world->now, r % (8 << (r >> 16) % 10));
			while (world->now < end)
				world_advance(world, min(world->due, end));
			lit += world->pins[PIN_BLON];
		}

		world_end_reasons(world);
		world_check_end(world);
		KUNIT_ASSERT_TRUE_MSG(test, !world->broken_rule, "seed %u: %s", seed,
				      world->broken_rule);
	}
	KUNIT_EXPECT_GT(test, lit, 900U);
}

static void light_comes_and_goes_as_early_as_it_may(struct kunit *test)
{
	const struct board *board = test->param_value;
	struct world *world = kunit_kzalloc(test, sizeof(*world), GFP_KERNEL);
	ktime_t *changed, start;

	KUNIT_ASSERT_NOT_NULL(test, world);
	changed = world->changed;

	world_init(world, find_model(test, board->model), board->controls_signal, START_LIT);
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(changed[PIN_BLON], changed[PIN_VCC]),
			25LL + WORLD_COMMANDS_MS + 600);

	start = world->now;
	world_apply(world, EVENT_CHANGE);
	world_check_end(world);
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(changed[PIN_BLON], start), 200LL + 20 + 600);

	start = world->now;
	world_apply(world, EVENT_COLD_OR_WARM);
	while (world->due != KTIME_MAX)
		world_advance(world, world->due);
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(changed[PIN_BLON], start), 0LL);
	KUNIT_EXPECT_EQ(test, ktime_ms_delta(changed[PIN_PWM], start), 300LL);
	if (board->controls_signal) {
		KUNIT_EXPECT_EQ(test, ktime_ms_delta(changed[PIN_VCC], start),
				world->seq.converter_ms ? 300LL : 210LL);
	} else {
		/* VCC stays on in the cold, even through a change of mode. */
		world_apply(world, EVENT_CHANGE);
		while (world->due != KTIME_MAX)
			world_advance(world, world->due);
		KUNIT_EXPECT_LT(test, changed[PIN_VCC], start);
	}
	KUNIT_EXPECT_TRUE_MSG(test, !world->broken_rule, "%s", world->broken_rule);
}

static struct kunit_case innolux_pid_sequence_cases[] = {
	KUNIT_CASE_PARAM(light_comes_and_goes_as_early_as_it_may, board_gen_params),
	KUNIT_CASE_PARAM(long_orders_at_random_times_keep_the_rules, board_gen_params),
	KUNIT_CASE_PARAM_ATTR(every_order_of_events_keeps_the_rules, board_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	{ }
};

static struct kunit_suite innolux_pid_sequence_suite = {
	.name = "innolux_pid_sequence",
	.exit = search_exit,
	.test_cases = innolux_pid_sequence_cases,
};

kunit_test_suite(innolux_pid_sequence_suite);
