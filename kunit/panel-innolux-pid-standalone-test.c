// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the backlight converters that have a node of their own
 */

#include <linux/slab.h>

#include "panel-innolux-pid-test.h"

static const void *model_of(const struct of_device_id *id, const char *compatible)
{
	while (id->data && strcmp(id->compatible, compatible))
		id++;

	return id->data;
}

static void each_converter_has_a_compatible_with_its_own_limits(struct kunit *test)
{
	const struct of_device_id *table =
		innolux_pid_match_table("-backlight", INNOLUX_PID_HAS_CONVERTER);
	char compatible[sizeof(table->compatible) + sizeof("-backlight")];
	const struct of_device_id *panel;

	KUNIT_ASSERT_NOT_NULL(test, table);

	for (panel = innolux_pid_of_match; panel->data; panel++) {
		const struct innolux_pid_model *model = panel->data;

		snprintf(compatible, sizeof(compatible), "%s-backlight", panel->compatible);
		KUNIT_EXPECT_PTR_EQ(test, model_of(table, compatible),
				    model->pwm_hz.max ? panel->data : NULL);
		KUNIT_EXPECT_TRUE(test, !model_of(table, panel->compatible));
	}
	kfree(table);
}

static struct kunit_case innolux_pid_standalone_cases[] = {
	KUNIT_CASE(each_converter_has_a_compatible_with_its_own_limits),
	{ }
};

static struct kunit_suite innolux_pid_standalone_suite = {
	.name = "innolux_pid_standalone",
	.test_cases = innolux_pid_standalone_cases,
};

kunit_test_suite(innolux_pid_standalone_suite);
