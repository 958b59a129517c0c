// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests for a panel's validation of modes
 */

#include <linux/module.h>

#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include <kunit/device.h>
#include <kunit/test.h>

struct test_panel {
	struct drm_panel panel;
};

static const struct drm_display_mode slow_mode = { .clock = 25175 };
static const struct drm_display_mode fast_mode = { .clock = 594000 };

static enum drm_mode_status choosy_mode_valid(struct drm_panel *panel,
					      const struct drm_display_mode *mode)
{
	return mode->clock > slow_mode.clock ? MODE_CLOCK_HIGH : MODE_OK;
}

static const struct drm_panel_funcs choosy_funcs = { .mode_valid = choosy_mode_valid };
static const struct drm_panel_funcs plain_funcs;

static struct drm_panel *make_panel(struct kunit *test, const struct drm_panel_funcs *funcs)
{
	struct device *dev = kunit_device_register(test, "panel");
	struct test_panel *ours;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, dev);
	ours = devm_drm_panel_alloc(dev, struct test_panel, panel, funcs, DRM_MODE_CONNECTOR_LVDS);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, ours);

	return &ours->panel;
}

static void no_panel_takes_any_mode(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, drm_panel_mode_valid(NULL, &fast_mode), MODE_OK);
}

static void a_panel_without_the_hook_takes_any_mode(struct kunit *test)
{
	struct drm_panel *panel = make_panel(test, &plain_funcs);

	KUNIT_EXPECT_EQ(test, drm_panel_mode_valid(panel, &fast_mode), MODE_OK);
}

static void the_hook_gives_the_reason(struct kunit *test)
{
	struct drm_panel *panel = make_panel(test, &choosy_funcs);

	KUNIT_EXPECT_EQ(test, drm_panel_mode_valid(panel, &slow_mode), MODE_OK);
	KUNIT_EXPECT_EQ(test, drm_panel_mode_valid(panel, &fast_mode), MODE_CLOCK_HIGH);
}

static void the_panel_bridge_asks_its_panel(struct kunit *test)
{
	struct drm_panel *panel = make_panel(test, &choosy_funcs);
	struct drm_bridge *bridge = devm_drm_panel_bridge_add(panel->dev, panel);
	const struct drm_display_info info = {};

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, bridge);
	KUNIT_ASSERT_NOT_NULL(test, bridge->funcs->mode_valid);
	KUNIT_EXPECT_EQ(test, bridge->funcs->mode_valid(bridge, &info, &slow_mode), MODE_OK);
	KUNIT_EXPECT_EQ(test, bridge->funcs->mode_valid(bridge, &info, &fast_mode),
			MODE_CLOCK_HIGH);
}

static struct kunit_case drm_panel_cases[] = {
	KUNIT_CASE(no_panel_takes_any_mode),
	KUNIT_CASE(a_panel_without_the_hook_takes_any_mode),
	KUNIT_CASE(the_hook_gives_the_reason),
	KUNIT_CASE(the_panel_bridge_asks_its_panel),
	{ }
};

static struct kunit_suite drm_panel_suite = {
	.name = "drm_panel_mode_valid",
	.test_cases = drm_panel_cases,
};

kunit_test_suite(drm_panel_suite);

MODULE_DESCRIPTION("KUnit tests for a panel's validation of modes");
MODULE_LICENSE("GPL");
