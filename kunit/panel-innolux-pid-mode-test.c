// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the mode check of Innolux PID panels
 */

#include <linux/math64.h>

#include "panel-innolux-pid-test.h"

#define POSITIVE	(DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC)

struct bounds {
	u32 min, max;
};

/* An independent copy of the datasheets' timing tables, in link clocks and in kHz per link */
static const struct sheet {
	const char *model, *table;
	u32 lanes, thd, tvd;
	struct bounds th, tv, hz, khz, line_hz;
	u32 h_min[3], v_min[3];
	bool stereo;
} sheets[] = {
	{ "S350", "60 Hz", 8, 240, 2880, { 280, 300 }, { 2920, 3070 }, { 59, 61 },
	  { 45000, 55000 } },
	{ "S370", "60 Hz", 2, 960, 1080, { 1030, 1325 }, { 1125, 1480 }, { 57, 63 },
	  { 60000, 80000 } },
	{ "S370", "50 Hz", 2, 960, 1080, { 1030, 1325 }, { 1125, 1480 }, { 47, 53 },
	  { 60000, 80000 } },
	{ "S370", "60 Hz, 540 lines", 2, 960, 540, { 1030, 1325 }, { 1125, 1480 }, { 57, 63 },
	  { 60000, 80000 } },
	{ "S370", "50 Hz, 540 lines", 2, 960, 540, { 1030, 1325 }, { 1125, 1480 }, { 47, 53 },
	  { 60000, 80000 } },
	{ "V500", "4K 30 Hz", 4, 960, 2160, { 990, 1340 }, { 2208, 2450 }, { 29, 31 },
	  { 60000, 79000 }, {}, { 10, 4, 10 }, { 20, 8, 20 } },
	{ "V500", "4K 24 Hz", 4, 960, 2160, { 990, 1440 }, { 2208, 2450 }, { 23, 25 },
	  { 60000, 79000 }, {}, { 10, 4, 10 }, { 20, 8, 20 } },
	{ "V500", "FHD 120 Hz", 4, 480, 1080, { 530, 670 }, { 1104, 1395 }, { 117, 123 },
	  { 60000, 79000 }, {}, { 5, 2, 5 }, { 10, 4, 10 } },
	{ "V500", "FHD 100 Hz", 4, 480, 1080, { 530, 670 }, { 1104, 1395 }, { 97, 103 },
	  { 60000, 79000 }, {}, { 5, 2, 5 }, { 10, 4, 10 } },
	{ "V500", "3D", 4, 480, 1080, { 530, 670 }, { 1125, 1125 }, { 120, 120 },
	  { 74250, 74250 }, {}, { 5, 2, 5 }, { 10, 4, 10 }, true },
	{ "S750", "60 Hz", 8, 480, 2160, { 530, 600 }, { 2208, 2350 }, { 57, 63 },
	  { 70000, 78000 } },
	{ "S850", "60 Hz", 8, 480, 2160, { 530, 570 }, { 2200, 2790 }, { 57, 63 },
	  { 0, 1000000 }, { 122800, 140000 } },
	{ "S850", "50 Hz", 8, 480, 2160, { 530, 570 }, { 2200, 2790 }, { 47, 53 },
	  { 0, 1000000 }, { 122800, 140000 } },
};

static void sheet_desc(const struct sheet *sheet, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s %s", sheet->model, sheet->table);
}

KUNIT_ARRAY_PARAM(sheet, sheets, sheet_desc);

/* Each array has active, front porch, sync and back porch, in pixels. */
static struct drm_display_mode make_mode(u32 khz, const u32 h[4], const u32 v[4], u32 flags)
{
	return (struct drm_display_mode){
		DRM_MODE("test", 0, khz, h[0], h[0] + h[1], h[0] + h[1] + h[2],
			 h[0] + h[1] + h[2] + h[3], 0, v[0], v[0] + v[1], v[0] + v[1] + v[2],
			 v[0] + v[1] + v[2] + v[3], 0, flags)
	};
}

static unsigned long tables_for(const struct innolux_pid_model *model, bool stereo)
{
	return stereo ? ~innolux_pid_2d_tables(model) : innolux_pid_2d_tables(model);
}

static bool legal(const struct innolux_pid_model *model, bool stereo,
		  const struct drm_display_mode *mode)
{
	char reason[INNOLUX_PID_REASON_SIZE];

	return innolux_pid_mode_check(model, tables_for(model, stereo), mode, NULL, reason) ==
	       MODE_OK;
}

/* The pixel clocks, in kHz, that the frame rate, clock and line rate leave for these totals */
static struct bounds clocks_for(const struct sheet *s, u32 th, u32 tv)
{
	u64 line = th * s->lanes;
	u64 low = max3(line * tv * s->hz.min, line * s->line_hz.min,
		       1000ULL * s->lanes * s->khz.min);
	u64 high = min3(line * tv * s->hz.max, line * (s->line_hz.max ?: U32_MAX),
			1000ULL * s->lanes * s->khz.max);

	return (struct bounds){ DIV_ROUND_UP_ULL(low, 1000), div_u64(high, 1000) };
}

/*
 * Tries every pair of totals that is on a limit of the table, or one step outside it. For each
 * pair, tries the lowest and the highest legal clock, and 1 kHz beyond them. So every limit is
 * tested from both sides, unless another limit makes it unreachable.
 */
static void totals_and_clocks_end_at_the_limits(struct kunit *test)
{
	const struct sheet *s = test->param_value;
	const struct innolux_pid_model *model = find_model(test, s->model);
	unsigned int accepted = 0, i;
	u32 th, tv;

	for (th = s->th.min - 1; th <= s->th.max + 1; th++) {
		for (tv = s->tv.min - 1; tv <= s->tv.max + 1; tv++) {
			struct bounds khz = clocks_for(s, th, tv);
			const u32 tries[] = { khz.min - 1, khz.min, khz.max, khz.max + 1 };
			const u32 n = s->lanes;
			const u32 h[] = { n * s->thd, n * s->h_min[0], n * s->h_min[1],
					  n * (th - s->thd - s->h_min[0] - s->h_min[1]) };
			const u32 v[] = { s->tvd, s->v_min[0], s->v_min[1],
					  tv - s->tvd - s->v_min[0] - s->v_min[1] };
			bool inside = th >= s->th.min && th <= s->th.max &&
				      tv >= s->tv.min && tv <= s->tv.max;

			if (th > s->th.min && th < s->th.max && tv > s->tv.min && tv < s->tv.max)
				tv = s->tv.max - 1;
			if (khz.min > khz.max)
				continue;

			for (i = 0; i < ARRAY_SIZE(tries); i++) {
				struct drm_display_mode mode = make_mode(tries[i], h, v, POSITIVE);
				bool expected = inside && (i == 1 || i == 2);

				KUNIT_ASSERT_EQ_MSG(test, legal(model, s->stereo, &mode), expected,
						    DRM_MODE_FMT, DRM_MODE_ARG(&mode));
				accepted += expected;
			}
		}
	}

	KUNIT_EXPECT_GT(test, accepted, 0);
}

static const struct innolux_pid_table *find_table(struct kunit *test, const struct sheet *s)
{
	const struct innolux_pid_model *model = find_model(test, s->model);
	unsigned int i;

	for (i = 0; i < model->num_tables && strcmp(model->tables[i].name, s->table); i++)
		;
	KUNIT_ASSERT_LT(test, i, model->num_tables);

	return &model->tables[i];
}

static void porches_and_syncs_end_at_their_minimums(struct kunit *test)
{
	const struct sheet *s = test->param_value;
	const struct innolux_pid_model *model = find_model(test, s->model);
	struct drm_display_mode offer, mode;
	u32 minimum, gap, miss;

	innolux_pid_table_mode(find_table(test, s), &offer);

	for (gap = 0; gap < 6; gap++) {
		minimum = gap < 3 ? s->h_min[gap] * s->lanes : s->v_min[gap - 3];

		for (miss = 0; miss <= !!minimum; miss++) {
			u32 h[] = { offer.hdisplay, offer.hsync_start - offer.hdisplay,
				    offer.hsync_end - offer.hsync_start,
				    offer.htotal - offer.hsync_end };
			u32 v[] = { offer.vdisplay, offer.vsync_start - offer.vdisplay,
				    offer.vsync_end - offer.vsync_start,
				    offer.vtotal - offer.vsync_end };
			u32 *axis = gap < 3 ? h : v;

			/* Move the difference to the next porch or sync, to keep the total. */
			axis[1 + (gap + 1) % 3] += axis[1 + gap % 3] - (minimum - miss);
			axis[1 + gap % 3] = minimum - miss;
			mode = make_mode(offer.clock, h, v, POSITIVE);
			KUNIT_EXPECT_EQ_MSG(test, legal(model, s->stereo, &mode), !miss,
					    DRM_MODE_FMT, DRM_MODE_ARG(&mode));
		}
	}
}

static void offer_is_legal_and_at_the_nominal_rate(struct kunit *test)
{
	const struct sheet *s = test->param_value;
	struct drm_display_mode mode;

	innolux_pid_table_mode(find_table(test, s), &mode);
	KUNIT_EXPECT_TRUE(test, legal(find_model(test, s->model), s->stereo, &mode));
	KUNIT_EXPECT_EQ(test, drm_mode_vrefresh(&mode), (s->hz.min + s->hz.max) / 2);
	KUNIT_EXPECT_EQ(test, mode.flags, POSITIVE);
}

/* No mode can reach a limit that lies behind a tighter one, so also compare the numbers. */
static void limits_are_those_of_the_datasheet(struct kunit *test)
{
	const struct sheet *s = test->param_value;
	const struct innolux_pid_table *table = find_table(test, s);

	KUNIT_EXPECT_EQ(test, (u32)table->th.min, s->th.min);
	KUNIT_EXPECT_EQ(test, (u32)table->th.max, s->th.max);
	KUNIT_EXPECT_EQ(test, (u32)table->tv.min, s->tv.min);
	KUNIT_EXPECT_EQ(test, (u32)table->tv.max, s->tv.max);
	if (s->line_hz.max)
		return;
	KUNIT_EXPECT_EQ(test, table->timing.pixelclock.min, s->khz.min * 1000 * s->lanes);
	KUNIT_EXPECT_EQ(test, table->timing.pixelclock.max, s->khz.max * 1000 * s->lanes);
}

static const struct trap {
	const char *name, *model;
	u32 khz, h[4], v[4], flags;
	const char *reason; /* NULL if the mode is legal */
	bool stereo;
} traps[] = {
	{ "ranges that pass one by one fail together", "S370",
	  160000, { 1920, 40, 40, 60 }, { 1080, 4, 5, 36 }, POSITIVE,
	  "frame rate is 69.040 Hz, 6.040 Hz above the maximum of the 60 Hz table" },
	{ "55 Hz lies between two windows", "S370",
	  136125, { 1920, 88, 44, 148 }, { 1080, 4, 5, 36 }, POSITIVE,
	  "frame rate is 55 Hz, 2 Hz below the minimum of the 60 Hz table" },
	{ "CTA 2160p50 is too wide", "S850",
	  594000, { 3840, 1056, 88, 296 }, { 2160, 8, 10, 72 }, POSITIVE,
	  "Th is 660 link clocks (5280 pixels), 90 link clocks (720 pixels) above the maximum of the 50 Hz table"
	},
	{ "CTA 1080p120 has too short a front porch", "V500",
	  297000, { 1920, 88, 44, 148 }, { 1080, 4, 5, 36 }, POSITIVE,
	  "vertical front porch is 4 lines, 6 lines below the minimum of the FHD 120 Hz table" },
	{ "CTA 2160p30 has too short a front porch", "V500",
	  297000, { 3840, 176, 88, 296 }, { 2160, 8, 10, 72 }, POSITIVE,
	  "vertical front porch is 8 lines, 12 lines below the minimum of the 4K 30 Hz table" },
	{ "CTA 1080p50 gives 50 Hz at the typical clock", "S370",
	  148500, { 1920, 528, 44, 148 }, { 1080, 4, 5, 36 }, POSITIVE },
	{ "a link clock given as the pixel clock", "S370",
	  74250, { 1920, 88, 44, 148 }, { 1080, 4, 5, 36 }, POSITIVE,
	  "clock is 37125 kHz a link (74250 kHz of pixels), 22875 kHz a link (45750 kHz of pixels) below the minimum of the 50 Hz table"
	},
	{ "a total that splits a link clock", "S750",
	  594000, { 3840, 180, 88, 296 }, { 2160, 8, 10, 72 }, POSITIVE,
	  "Th is 4404 pixels, 4 over a whole number of link clocks (8 pixels each)" },
	{ "the active area is not the raster", "S350",
	  413360, { 158, 1858, 64, 240 }, { 2880, 8, 10, 72 }, POSITIVE,
	  "no table in use is for 158x2880 pixels; the native raster is 1920x2880" },
	{ "4K is refused in 3D", "V500",
	  297000, { 3840, 176, 88, 296 }, { 2160, 30, 10, 50 }, POSITIVE,
	  "no table in use is for 3840x2160 pixels; the native raster is 3840x2160", true },
	{ "a negative sync", "V500",
	  297000, { 1920, 88, 44, 148 }, { 1080, 15, 5, 25 },
	  DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC, "both syncs must be positive" },
	{ "no polarity", "V500",
	  297000, { 1920, 88, 44, 148 }, { 1080, 15, 5, 25 }, 0, "both syncs must be positive" },
	{ "DE only takes any polarity", "S370",
	  148500, { 1920, 88, 44, 148 }, { 1080, 4, 5, 36 },
	  DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC },
	{ "interlace", "S370",
	  148500, { 1920, 88, 44, 148 }, { 1080, 4, 5, 36 }, DRM_MODE_FLAG_INTERLACE,
	  "the mode must be progressive, with no line or pixel repeated" },
	{ "double scan", "S370",
	  148500, { 1920, 88, 44, 148 }, { 1080, 4, 5, 36 }, DRM_MODE_FLAG_DBLSCAN,
	  "the mode must be progressive, with no line or pixel repeated" },
	{ "double clock", "S370",
	  148500, { 1920, 88, 44, 148 }, { 1080, 4, 5, 36 }, DRM_MODE_FLAG_DBLCLK,
	  "the mode must be progressive, with no line or pixel repeated" },
	{ "an empty mode", "S370", 0, {}, {}, 0,
	  "picture, sync and total must follow each other, and not be empty" },
	{ "a sync before the end of the picture", "S370",
	  148500, { 1920, 88, 44, 148 }, { 1080, -1, 10, 36 }, 0,
	  "picture, sync and total must follow each other, and not be empty" },
};

static void trap_desc(const struct trap *trap, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s: %s", trap->model, trap->name);
}

KUNIT_ARRAY_PARAM(trap, traps, trap_desc);

static void traps_get_their_reason(struct kunit *test)
{
	const struct trap *trap = test->param_value;
	struct drm_display_mode mode = make_mode(trap->khz, trap->h, trap->v, trap->flags);
	const struct innolux_pid_model *model = find_model(test, trap->model);
	char reason[INNOLUX_PID_REASON_SIZE] = "";
	enum drm_mode_status status;

	status = innolux_pid_mode_check(model, tables_for(model, trap->stereo), &mode, NULL,
					reason);
	KUNIT_EXPECT_EQ(test, status == MODE_OK, !trap->reason);
	KUNIT_EXPECT_STREQ(test, &reason[0], trap->reason ?: "");
}

static struct kunit_case innolux_pid_mode_cases[] = {
	KUNIT_CASE_PARAM(totals_and_clocks_end_at_the_limits, sheet_gen_params),
	KUNIT_CASE_PARAM(porches_and_syncs_end_at_their_minimums, sheet_gen_params),
	KUNIT_CASE_PARAM(limits_are_those_of_the_datasheet, sheet_gen_params),
	KUNIT_CASE_PARAM(offer_is_legal_and_at_the_nominal_rate, sheet_gen_params),
	KUNIT_CASE_PARAM(traps_get_their_reason, trap_gen_params),
	{ }
};

static struct kunit_suite innolux_pid_mode_suite = {
	.name = "innolux_pid_mode",
	.test_cases = innolux_pid_mode_cases,
};

kunit_test_suite(innolux_pid_mode_suite);
