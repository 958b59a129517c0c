// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of building a model from a device tree node, using nodes built in memory
 */

#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/prandom.h>

#include "../../extras/panel/description.h"
#include "../panel-innolux-pid-test.h"

enum { PANEL, TIMINGS, SLOW, FAST, NUM_NODES };

/* A property. Its value is cells in angle brackets, or strings with "|" between them. */
struct row {
	unsigned int node;
	const char *name;
	const char *value;
};

/* A made-up bar-shaped panel. Every one of these properties is required. */
static const struct row bar[] = {
	{ PANEL, "compatible", "example,b290-a1|innolux,pid-panel" },
	{ PANEL, "innolux,lvds-links", "<2>" },
	{ PANEL, "innolux,bits-per-color", "<8>" },
	{ PANEL, "innolux,data-mappings", "jeida-24|vesa-24" },
	{ PANEL, "width-mm", "<699>" },
	{ PANEL, "height-mm", "<131>" },
	{ PANEL, "innolux,pins", "BLON|VBL|SELLVDS" },
	{ PANEL, "innolux,delays-ms", "<25 600 200 10 1200>" },
	{ PANEL, "innolux,ambient-millicelsius", "<-30000 -20000 -10000 50000>" },
	{ PANEL, "innolux,vcc-max-microvolt", "<13500000>" },
	{ PANEL, "innolux,vbl-max-microvolt", "<30000000>" },
	{ PANEL, "innolux,pwm-range-hz", "<150 170>" },
	{ PANEL, "innolux,duty-range-percent", "<5 97>" },
	{ PANEL, "innolux,converter-delays-ms", "<120 310 320 100>" },
	{ TIMINGS, "native-mode", "<3>" },
	{ SLOW, "label", "50 Hz" },
	{ SLOW, "clock-frequency", "<50000000 52800000 56000000>" },
	{ SLOW, "hactive", "<1920>" },
	{ SLOW, "hfront-porch", "<0 88 480>" },
	{ SLOW, "hsync-len", "<44>" },
	{ SLOW, "hback-porch", "<10 148 480>" },
	{ SLOW, "vactive", "<360>" },
	{ SLOW, "vfront-porch", "<0 84 140>" },
	{ SLOW, "vsync-len", "<0 5 140>" },
	{ SLOW, "vback-porch", "<0 31 140>" },
	{ SLOW, "innolux,htotal-range", "<2100 2400>" },
	{ SLOW, "innolux,vtotal-range", "<380 500>" },
	{ SLOW, "innolux,frame-range-hz", "<47 53>" },
	{ FAST, "label", "60 Hz" },
	{ FAST, "clock-frequency", "<50000000 52800000 56000000>" },
	{ FAST, "hactive", "<1920>" },
	{ FAST, "hfront-porch", "<0 88 480>" },
	{ FAST, "hsync-len", "<44>" },
	{ FAST, "hback-porch", "<10 148 480>" },
	{ FAST, "vactive", "<360>" },
	{ FAST, "vfront-porch", "<0 4 140>" },
	{ FAST, "vsync-len", "<0 5 140>" },
	{ FAST, "vback-porch", "<0 31 140>" },
	{ FAST, "innolux,htotal-range", "<2100 2400>" },
	{ FAST, "innolux,vtotal-range", "<380 500>" },
	{ FAST, "innolux,frame-range-hz", "<57 63>" },
};

struct tree {
	struct device_node nodes[NUM_NODES];
	struct property properties[ARRAY_SIZE(bar) + 1];
	__be32 values[ARRAY_SIZE(bar) + 1][16];
	unsigned int used;
	struct innolux_pid_description desc;
};

static void add_property(struct tree *tree, const struct row *row)
{
	struct property *prop = &tree->properties[tree->used];
	__be32 *value = tree->values[tree->used++];
	const char *text = row->value + 1;
	int cell, length;

	prop->name = (char *)row->name;
	prop->value = value;
	if (row->value[0] == '<') {
		for (; sscanf(text, "%d%n", &cell, &length) == 1; text += length) {
			*value++ = cpu_to_be32(cell);
			prop->length += sizeof(*value);
		}
	} else {
		prop->length = strscpy(prop->value, row->value, sizeof(tree->values[0])) + 1;
		strreplace(prop->value, '|', '\0');
	}

	prop->next = tree->nodes[row->node].properties;
	tree->nodes[row->node].properties = prop;
}

/* Builds the nodes of bar[]. @change, if given, replaces a property, or with @remove deletes it. */
static void build(struct tree *tree, const struct row *change, bool remove)
{
	static const char * const names[] = { "panel", "timing-tables", "slow", "fast" };
	struct device_node *nodes = tree->nodes;
	unsigned int i;

	memset(tree, 0, sizeof(*tree));
	for (i = 0; i < NUM_NODES; i++) {
		nodes[i].full_name = names[i];
		nodes[i].phandle = i;
#ifdef CONFIG_OF_KOBJ
		kref_init(&nodes[i].kobj.kref);
		nodes[i].kobj.state_initialized = true;
#endif
	}
	nodes[PANEL].child = &nodes[TIMINGS];
	nodes[TIMINGS].child = &nodes[SLOW];
	nodes[SLOW].sibling = &nodes[FAST];

	for (i = 0; i < ARRAY_SIZE(bar); i++)
		if (!change || change->node != bar[i].node || strcmp(change->name, bar[i].name))
			add_property(tree, &bar[i]);
	if (change && !remove)
		add_property(tree, change);
}

static bool parse(struct tree *tree, enum innolux_pid_kind kind, const struct row *change,
		  bool remove)
{
	build(tree, change, remove);

	return innolux_pid_parse_description(&tree->desc, tree->nodes, kind);
}

static int tree_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct tree), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static void each_figure_reaches_the_model(struct kunit *test)
{
	struct tree *tree = test->priv;
	const struct innolux_pid_model *model = &tree->desc.model;
	const struct innolux_pid_table *table = tree->desc.tables;

	KUNIT_ASSERT_TRUE_MSG(test, parse(tree, INNOLUX_PID_PANEL, NULL, false), "%s",
			      tree->desc.error);
	KUNIT_EXPECT_STREQ(test, model->name, "B290-A1");
	KUNIT_EXPECT_STREQ(test, model->mappings, "jeida-24, vesa-24");
	KUNIT_EXPECT_EQ(test, model->bus_format, (u32)MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA);
	KUNIT_EXPECT_TRUE(test, model->pins == (INNOLUX_PID_HAS_CONVERTER | INNOLUX_PID_HAS_VBL |
						INNOLUX_PID_HAS_SELLVDS));
	KUNIT_EXPECT_TRUE(test, model->min_storage_mc == -30000 && model->min_run_mc == -20000 &&
			  model->min_start_mc == -10000 && model->max_run_mc == 50000);
	KUNIT_EXPECT_TRUE(test, model->max_vcc_uv == 13500000 && model->max_vbl_uv == 30000000);
	KUNIT_EXPECT_TRUE(test, model->pwm_hz.max == 170 && model->duty_pct.max == 97);
	KUNIT_EXPECT_TRUE(test, model->converter->pwm_to_blon_ms == 310 &&
			  model->converter->blon_off_ms == 320);
	KUNIT_EXPECT_TRUE(test, model->delays->dark_to_signal_off_ms == 200 &&
			  model->delays->vcc_off_ms == 1200);

	/* The native table comes first, and its horizontal total counts link clocks. */
	KUNIT_ASSERT_EQ(test, model->num_tables, 2U);
	KUNIT_EXPECT_STREQ(test, table->name, "60 Hz");
	KUNIT_EXPECT_TRUE(test, table->th.min == 1050 && table->th.max == 1200);
	KUNIT_EXPECT_TRUE(test, table->timing.hsync_len.min == 44 &&
			  table->timing.hback_porch.min == 10);
}

static void nothing_has_a_default(struct kunit *test)
{
	struct tree *tree = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bar); i++) {
		KUNIT_EXPECT_FALSE_MSG(test, parse(tree, INNOLUX_PID_PANEL, &bar[i], true), "%s",
				       bar[i].name);
		/* innolux,pins is optional, but two data mappings need the pin SELLVDS. */
		KUNIT_EXPECT_TRUE_MSG(test, strstarts(tree->desc.error, bar[i].name) ||
				      !strcmp(bar[i].name, "innolux,pins"), "%s", tree->desc.error);
	}
}

static void a_mistake_is_named_by_its_property(struct kunit *test)
{
	static const struct row mistakes[] = {
		{ PANEL, "compatible", "innolux,pid-panel" },
		{ PANEL, "compatible", "example,B290|innolux,pid-panel" },
		{ PANEL, "innolux,lvds-links", "<3>" },
		{ PANEL, "innolux,bits-per-color", "<9>" },
		{ PANEL, "innolux,data-mappings", "vesa-30" },
		{ PANEL, "innolux,data-mappings", "vesa-24|vesa-24" },
		{ PANEL, "innolux,pins", "ERR|SELLVDS" },
		{ PANEL, "innolux,pins", "BLON|SDA" },
		{ PANEL, "innolux,visible-area", "<1920 361>" },
		{ PANEL, "innolux,delays-ms", "<25 600 200 10 0>" },
		{ PANEL, "innolux,ambient-millicelsius", "<0 -20000 0 50000>" },
		{ PANEL, "innolux,vcc-max-microvolt", "<13500>" },
		{ PANEL, "innolux,pwm-range-hz", "<170 150>" },
		{ PANEL, "innolux,duty-range-percent", "<97 97>" },
		{ TIMINGS, "native-mode", "<99>" },
		{ SLOW, "label", "60 Hz" },
		{ SLOW, "hactive", "<1919>" },
		{ SLOW, "hsync-len", "<44 45>" },
		{ SLOW, "innolux,htotal-range", "<1051 1200>" },
		{ SLOW, "innolux,stereo", "<>" },
	};
	static const struct row too_fast = { SLOW, "vfront-porch", "<4>" };
	struct tree *tree = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(mistakes); i++) {
		KUNIT_EXPECT_FALSE_MSG(test, parse(tree, INNOLUX_PID_PANEL, &mistakes[i], false),
				       "mistake %u", i);
		KUNIT_EXPECT_TRUE_MSG(test, strstarts(tree->desc.error, mistakes[i].name), "%s",
				      tree->desc.error);
	}

	KUNIT_EXPECT_FALSE(test, parse(tree, INNOLUX_PID_PANEL, &too_fast, false));
	KUNIT_ASSERT_NOT_NULL(test, strstr(tree->desc.error, "frame rate is 60 Hz"));
	KUNIT_ASSERT_NOT_NULL(test, strstr(tree->desc.error, "(in slow)"));
}

static void a_backlight_and_a_supply_need_their_suffix(struct kunit *test)
{
	static const struct row backlight = { PANEL, "compatible", "example,b290-backlight" };
	static const struct row supply = { PANEL, "compatible", "example,b290-supply" };
	struct tree *tree = test->priv;

	KUNIT_EXPECT_FALSE(test, parse(tree, INNOLUX_PID_SUPPLY, &backlight, false));
	KUNIT_ASSERT_TRUE(test, parse(tree, INNOLUX_PID_SUPPLY, &supply, false));
	KUNIT_EXPECT_EQ(test, tree->desc.model.delays->vcc_off_ms, 1200U);
	KUNIT_ASSERT_TRUE(test, parse(tree, INNOLUX_PID_BACKLIGHT, &backlight, false));
	KUNIT_EXPECT_STREQ(test, tree->desc.model.name, "B290");
}

/* Changes one cell at random. If the model is still accepted, its own modes must be valid. */
static void every_accepted_model_takes_its_own_modes(struct kunit *test)
{
	struct tree *tree = test->priv;
	const struct innolux_pid_model *model = &tree->desc.model;
	char reason[INNOLUX_PID_REASON_SIZE];
	unsigned int accepted = 0, i, t;
	struct drm_display_mode mode;
	struct rnd_state rnd;
	__be32 *cell;
	u32 r;

	prandom_seed_state(&rnd, 290);
	for (i = 0; i < 3000; i++) {
		build(tree, NULL, false);
		t = prandom_u32_state(&rnd) % ARRAY_SIZE(bar);
		r = prandom_u32_state(&rnd);
		cell = &tree->values[t][r % DIV_ROUND_UP(tree->properties[t].length, 4)];
		be32_add_cpu(cell, (s32)prandom_u32_state(&rnd) >> r % 31);
		if (!innolux_pid_parse_description(&tree->desc, tree->nodes, INNOLUX_PID_PANEL))
			continue;

		accepted++;
		for (t = 0; t < model->num_tables; t++) {
			innolux_pid_table_mode(&model->tables[t], &mode);
			KUNIT_ASSERT_TRUE(test, innolux_pid_mode_check(model, BIT(t), &mode, NULL,
								       reason) == MODE_OK);
		}
	}
	KUNIT_EXPECT_TRUE_MSG(test, accepted > 300 && accepted < 2700, "%u accepted", accepted);
}

static struct kunit_case innolux_pid_description_cases[] = {
	KUNIT_CASE(each_figure_reaches_the_model),
	KUNIT_CASE(nothing_has_a_default),
	KUNIT_CASE(a_mistake_is_named_by_its_property),
	KUNIT_CASE(a_backlight_and_a_supply_need_their_suffix),
	KUNIT_CASE(every_accepted_model_takes_its_own_modes),
	{ }
};

static struct kunit_suite innolux_pid_description_suite = {
	.name = "innolux_pid_description",
	.init = tree_init,
	.test_cases = innolux_pid_description_cases,
};

kunit_test_suite(innolux_pid_description_suite);
