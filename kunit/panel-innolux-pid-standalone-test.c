// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the backlight converters that have a node of their own
 */

#include "../innolux-pid/standalone/device.h"
#include "panel-innolux-pid-test.h"

static const struct of_device_id *find_backlight(const char *panel_compatible)
{
	const struct of_device_id *id;
	char wanted[sizeof(id->compatible) + sizeof("-backlight")];

	snprintf(wanted, sizeof(wanted), "%s-backlight", panel_compatible);
	for (id = innolux_pid_standalone_of_match; id->data; id++)
		if (!strcmp(id->compatible, wanted))
			return id;

	return NULL;
}

static void each_converter_has_a_compatible_with_its_own_limits(struct kunit *test)
{
	const struct of_device_id *panel;

	for (panel = innolux_pid_of_match; panel->data; panel++) {
		const struct of_device_id *backlight = find_backlight(panel->compatible);
		const struct innolux_pid_model *model = panel->data;

		KUNIT_EXPECT_EQ_MSG(test, !!backlight, !!model->pwm_hz.max, "%s", model->name);
		if (backlight)
			KUNIT_EXPECT_PTR_EQ(test, innolux_pid_standalone_model(backlight->data),
					    model);
	}
}

static void an_unknown_panel_has_no_model(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, !innolux_pid_standalone_model("innolux,s370"));
	KUNIT_EXPECT_TRUE(test, !innolux_pid_standalone_model(NULL));
}

static struct kunit_case innolux_pid_standalone_cases[] = {
	KUNIT_CASE(each_converter_has_a_compatible_with_its_own_limits),
	KUNIT_CASE(an_unknown_panel_has_no_model),
	{ }
};

static struct kunit_suite innolux_pid_standalone_suite = {
	.name = "innolux_pid_standalone",
	.test_cases = innolux_pid_standalone_cases,
};

kunit_test_suite(innolux_pid_standalone_suite);
