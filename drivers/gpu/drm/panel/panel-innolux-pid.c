// SPDX-License-Identifier: GPL-2.0-only
/*
 * Innolux public information display (PID) panels: the models, and the drm_panel
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>
#include <drm/drm_print.h>
#ifdef HAVE_PANEL_LINK
#include <drm/panel_link.h>
#endif

#include <kunit/visibility.h>

#include "innolux-pid/backlight.h"
#include "innolux-pid/class.h"
#include "innolux-pid/firmware.h"
#include "innolux-pid/i2c.h"
#include "innolux-pid/model.h"
#include "innolux-pid/of.h"
#include "innolux-pid/power.h"
#include "panel-gpio.h"

struct innolux_pid {
	struct drm_panel panel;
#ifdef HAVE_PANEL_LINK
	struct panel_link link;
	const struct innolux_pid_table *table; /* of the last enable, for a retry */
#endif
	struct innolux_pid_board board;
	struct innolux_pid_backlight backlight;
	struct innolux_pid_i2c i2c;
	struct innolux_pid_power power;
	struct innolux_pid_user user;
#ifdef OUT_OF_TREE
	struct innolux_pid_ambient ambient;
	struct innolux_pid_connector guard;
	struct innolux_pid_inhibit inhibit;
#endif
};

/*
 * Numbers in comments are sections of each model's datasheet.
 *
 * The datasheets give totals. How the typical blanking divides into porches and
 * sync is our choice, and so are positive syncs where none are asked for.
 *
 * The copies at hand lack their drawings, and with them the times of the VCC
 * sequence. The assumed ones come from public TV firmware settings for related
 * panels: the longest seen where longer is safe, and the shortest non-zero one
 * for the two gaps in which the panel is powered with no signal.
 *
 * The converter's waits have the datasheets' lengths; between which edges they
 * lie is assumed. Their 20 ms are a least rise time of VBL, which only the board
 * can give.
 */
#define INNOLUX_PID_TIMING_FLAGS \
	(DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH | DISPLAY_FLAGS_DE_HIGH)

/* S350AJ1-LE1, version 2.0: 5.1 and 5.1.1 */
static const struct innolux_pid_table s350aj1_le1_tables[] = {
	{
		.name = "60 Hz",
		.timing = {
			.pixelclock = { 8 * 45000000, 8 * 51670000, 8 * 55000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 96, 480 },
			.hsync_len = { 0, 64, 480 },
			.hback_porch = { 0, 240, 480 },
			.vactive = { 2880, 2880, 2880 },
			.vfront_porch = { 0, 8, 190 },
			.vsync_len = { 0, 10, 190 },
			.vback_porch = { 0, 72, 190 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 280, 300 },
		.tv = { 2920, 3070 },
		.frame_hz = { 59, 61 },
	},
};

static const struct innolux_pid_model s350aj1_le1 = {
	.name = "S350AJ1-LE1",
	.tables = s350aj1_le1_tables,
	.num_tables = ARRAY_SIZE(s350aj1_le1_tables),
	/* 1.1 and 1.3 */
	.vbyone = true,
	.lanes = 8,
	.bpc = 10,
	.active_width_um = 48190,
	.active_height_um = 878400,
	.visible_width = 158,
	.visible_height = 2880,
	/* 5.3 */
	.bus_format = MEDIA_BUS_FMT_RGB101010_1X30,
	/* 4.1 */
	.has = INNOLUX_PID_HAS_CONVERTER,
	/* 3.2.1 */
	.pwm_hz = { 150, 170 },
	.duty_pct = { 5, 97 },
	.converter = { 20 + 100, 300, 300, 100 }, /* 3.2.2 */
	.delays = { 25, 600, 200, 10, 1200 }, /* assumed */
#ifdef OUT_OF_TREE
	/* 2.1 */
	.min_start_mc = 0,
	.min_run_mc = 0,
#endif
};

/*
 * S370AJ1-LE1, version 0.0: 5.1. Its minimum for Tv is "TBD", and assumed to be
 * the typical value. Its table has 1080 active lines and its note 6 has 540, so
 * both are offered, with the same totals. That 540 lines are legal is assumed:
 * their blanking exceeds the table's 400 lines.
 */
static const struct innolux_pid_table s370aj1_le1_tables[] = {
	{
		.name = "60 Hz",
		.timing = {
			.pixelclock = { 2 * 60000000, 2 * 74250000, 2 * 80000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 88, 730 },
			.hsync_len = { 0, 44, 730 },
			.hback_porch = { 0, 148, 730 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 0, 4, 400 },
			.vsync_len = { 0, 5, 400 },
			.vback_porch = { 0, 36, 400 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 1030, 1325 },
		.tv = { 1125, 1480 },
		.frame_hz = { 57, 63 },
	}, {
		.name = "50 Hz",
		.timing = {
			.pixelclock = { 2 * 60000000, 2 * 74250000, 2 * 80000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 528, 730 },
			.hsync_len = { 0, 44, 730 },
			.hback_porch = { 0, 148, 730 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 0, 4, 400 },
			.vsync_len = { 0, 5, 400 },
			.vback_porch = { 0, 36, 400 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 1030, 1325 },
		.tv = { 1125, 1480 },
		.frame_hz = { 47, 53 },
	}, {
		.name = "60 Hz, 540 lines",
		.timing = {
			.pixelclock = { 2 * 60000000, 2 * 74250000, 2 * 80000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 88, 730 },
			.hsync_len = { 0, 44, 730 },
			.hback_porch = { 0, 148, 730 },
			.vactive = { 540, 540, 540 },
			.vfront_porch = { 0, 544, 940 },
			.vsync_len = { 0, 5, 940 },
			.vback_porch = { 0, 36, 940 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 1030, 1325 },
		.tv = { 1125, 1480 },
		.frame_hz = { 57, 63 },
	}, {
		.name = "50 Hz, 540 lines",
		.timing = {
			.pixelclock = { 2 * 60000000, 2 * 74250000, 2 * 80000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 528, 730 },
			.hsync_len = { 0, 44, 730 },
			.hback_porch = { 0, 148, 730 },
			.vactive = { 540, 540, 540 },
			.vfront_porch = { 0, 544, 940 },
			.vsync_len = { 0, 5, 940 },
			.vback_porch = { 0, 36, 940 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 1030, 1325 },
		.tv = { 1125, 1480 },
		.frame_hz = { 47, 53 },
	},
};

static const struct innolux_pid_model s370aj1_le1 = {
	.name = "S370AJ1-LE1",
	.tables = s370aj1_le1_tables,
	.num_tables = ARRAY_SIZE(s370aj1_le1_tables),
	/* 1.1 and 1.3 */
	.lanes = 2,
	.bpc = 8,
	.active_width_um = 904320,
	.active_height_um = 254340,
	.visible_width = 1920,
	.visible_height = 540,
	/* 4.3 */
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	.mappings = { "vesa-24", "jeida-24" },
	/* 4.1 and 4.2.2 */
	.has = INNOLUX_PID_HAS_CONVERTER | INNOLUX_PID_HAS_VBL | INNOLUX_PID_HAS_ERR |
	       INNOLUX_PID_HAS_SELLVDS,
	/* 3.2.1 */
	.pwm_hz = { 150, 400 },
	.duty_pct = { 5, 100 },
	.converter = { 20 + 100, 300, 300, 100 }, /* 3.2.2 */
	.delays = { 25, 600, 200, 10, 1200 }, /* assumed */
#ifdef OUT_OF_TREE
	/* 2.1 */
	.min_start_mc = -20000,
	.min_run_mc = -20000,
#endif
};

/* V500DK1-P01, version 2.0 */
static const struct innolux_pid_table v500dk1_p01_tables[] = {
	{
		/* 6.1.4 */
		.name = "4K 30 Hz",
		.timing = {
			.pixelclock = { 4 * 60000000, 4 * 74250000, 4 * 79000000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 40, 176, 1464 },
			.hsync_len = { 16, 88, 1440 },
			.hback_porch = { 40, 296, 1464 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 20, 30, 262 },
			.vsync_len = { 8, 10, 250 },
			.vback_porch = { 20, 50, 262 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 990, 1340 },
		.tv = { 2208, 2450 },
		.frame_hz = { 29, 31 },
	}, {
		/* 6.1.3 */
		.name = "4K 24 Hz",
		.timing = {
			.pixelclock = { 4 * 60000000, 4 * 74250000, 4 * 79000000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 40, 1276, 1864 },
			.hsync_len = { 16, 88, 1840 },
			.hback_porch = { 40, 296, 1864 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 20, 30, 262 },
			.vsync_len = { 8, 10, 250 },
			.vback_porch = { 20, 50, 262 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 990, 1440 },
		.tv = { 2208, 2450 },
		.frame_hz = { 23, 25 },
	}, {
		/* 6.1.2 */
		.name = "FHD 120 Hz",
		.timing = {
			.pixelclock = { 4 * 60000000, 4 * 74250000, 4 * 79000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 20, 88, 732 },
			.hsync_len = { 8, 44, 720 },
			.hback_porch = { 20, 148, 732 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 10, 15, 301 },
			.vsync_len = { 4, 5, 295 },
			.vback_porch = { 10, 25, 301 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 530, 670 },
		.tv = { 1104, 1395 },
		.frame_hz = { 117, 123 },
	}, {
		/* 6.1.1 */
		.name = "FHD 100 Hz",
		.timing = {
			.pixelclock = { 4 * 60000000, 4 * 74250000, 4 * 79000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 20, 88, 732 },
			.hsync_len = { 8, 44, 720 },
			.hback_porch = { 20, 148, 732 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 10, 240, 301 },
			.vsync_len = { 4, 5, 295 },
			.vback_porch = { 10, 25, 301 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 530, 670 },
		.tv = { 1104, 1395 },
		.frame_hz = { 97, 103 },
	}, {
		/* 6.1.2 */
		.name = "3D",
		.timing = {
			.pixelclock = { 4 * 74250000, 4 * 74250000, 4 * 74250000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 20, 88, 732 },
			.hsync_len = { 8, 44, 720 },
			.hback_porch = { 20, 148, 732 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 10, 15, 31 },
			.vsync_len = { 4, 5, 25 },
			.vback_porch = { 10, 25, 31 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 530, 670 },
		.tv = { 1125, 1125 },
		.frame_hz = { 120, 120 },
		.stereo = true,
	},
};

static const struct innolux_pid_model v500dk1_p01 = {
	.name = "V500DK1-P01",
	.tables = v500dk1_p01_tables,
	.num_tables = ARRAY_SIZE(v500dk1_p01_tables),
	.positive_syncs = true, /* 6.1, note 6 */
	/* 1.1 and 1.2 */
	.lanes = 4,
	.bpc = 10,
	.active_width_um = 1095840,
	.active_height_um = 616410,
	/* 5.2. An 8-bit stream reaches the top bits in JEIDA order only; assumed. */
	.bus_format = MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG,
	.mappings = { "vesa-30", "jeida-30", "jeida-24" },
	/* 5.1 */
	.has = INNOLUX_PID_HAS_SELLVDS | INNOLUX_PID_HAS_LD_EN | INNOLUX_PID_HAS_3D |
	       INNOLUX_PID_HAS_I2C,
	.converter = { .blon_edge_ms = 100 }, /* assumed: an open cell has no converter */
	.delays = { 25, 600, 200, 10, 1200 }, /* assumed */
#ifdef OUT_OF_TREE
	/* 2.1 */
	.min_start_mc = 0,
	.min_run_mc = 0,
#endif
};

/* S750DK1-K02, version 1.0: 5.1 and 5.1.1 */
static const struct innolux_pid_table s750dk1_k02_tables[] = {
	{
		.name = "60 Hz",
		.timing = {
			.pixelclock = { 8 * 70000000, 8 * 74250000, 8 * 78000000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 0, 176, 960 },
			.hsync_len = { 0, 88, 960 },
			.hback_porch = { 0, 296, 960 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 0, 8, 190 },
			.vsync_len = { 0, 10, 190 },
			.vback_porch = { 0, 72, 190 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 530, 600 },
		.tv = { 2208, 2350 },
		.frame_hz = { 57, 63 },
	},
};

static const struct innolux_pid_model s750dk1_k02 = {
	.name = "S750DK1-K02",
	.tables = s750dk1_k02_tables,
	.num_tables = ARRAY_SIZE(s750dk1_k02_tables),
	/* 1.1 and 1.3 */
	.vbyone = true,
	.lanes = 8,
	.bpc = 10,
	.active_width_um = 1650240,
	.active_height_um = 928260,
	/* 5.3 */
	.bus_format = MEDIA_BUS_FMT_RGB101010_1X30,
	/* 4.1 and 4.3 */
	.has = INNOLUX_PID_HAS_CONVERTER | INNOLUX_PID_HAS_VBL | INNOLUX_PID_HAS_ERR |
	       INNOLUX_PID_HAS_LD_EN | INNOLUX_PID_HAS_I2C,
	/* 3.2.1 */
	.pwm_hz = { 150, 170 },
	.duty_pct = { 5, 97 },
	.converter = { 20 + 100, 300, 300, 100 }, /* 3.2.2 */
	/* Assumed. It converts the frame rate, and such controllers are given 1500 ms. */
	.delays = { 25, 1500, 200, 10, 1200 },
#ifdef OUT_OF_TREE
	/* 2.1 */
	.min_start_mc = 0,
	.min_run_mc = 0,
#endif
};

/* S850DJJ-T03, version 1.1. It gives no clock; the range here is Th times the line rate. */
static const struct innolux_pid_table s850djj_t03_tables[] = {
	{
		/* 5.1.2 */
		.name = "60 Hz",
		.timing = {
			.pixelclock = { 8 * 530 * 122800, 8 * 74250000, 8 * 570 * 140000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 0, 176, 720 },
			.hsync_len = { 0, 88, 720 },
			.hback_porch = { 0, 296, 720 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 0, 8, 630 },
			.vsync_len = { 0, 10, 630 },
			.vback_porch = { 0, 72, 630 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 530, 570 },
		.tv = { 2200, 2790 },
		.frame_hz = { 57, 63 },
		.line_hz = { 122800, 140000 },
	}, {
		/* 5.1.1 */
		.name = "50 Hz",
		.timing = {
			.pixelclock = { 8 * 530 * 122800, 8 * 74250000, 8 * 570 * 140000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 0, 176, 720 },
			.hsync_len = { 0, 88, 720 },
			.hback_porch = { 0, 296, 720 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 0, 458, 630 },
			.vsync_len = { 0, 10, 630 },
			.vback_porch = { 0, 72, 630 },
			.flags = INNOLUX_PID_TIMING_FLAGS,
		},
		.th = { 530, 570 },
		.tv = { 2200, 2790 },
		.frame_hz = { 47, 53 },
		.line_hz = { 122800, 140000 },
	},
};

static const struct innolux_pid_model s850djj_t03 = {
	.name = "S850DJJ-T03",
	.tables = s850djj_t03_tables,
	.num_tables = ARRAY_SIZE(s850djj_t03_tables),
	/* 1.1 and 1.3 */
	.vbyone = true,
	.lanes = 8,
	.bpc = 10,
	.active_width_um = 1872000,
	.active_height_um = 1053000,
	/* 5.3 */
	.bus_format = MEDIA_BUS_FMT_RGB101010_1X30,
	/* 4.1 and 4.2.2; the sense of LD_EN is assumed to be the S750DK1-K02's */
	.has = INNOLUX_PID_HAS_CONVERTER | INNOLUX_PID_HAS_VBL | INNOLUX_PID_HAS_ERR |
	       INNOLUX_PID_HAS_LD_EN,
	/* 3.2.1 */
	.pwm_hz = { 150, 170 },
	.duty_pct = { 5, 97 },
	.converter = { 20 + 100, 300, 300, 100 }, /* 3.2.2 */
	.delays = { 25, 600, 200, 10, 1200 }, /* assumed */
#ifdef OUT_OF_TREE
	/* 2.1 and its note 4 */
	.min_start_mc = -20000 + 1,
	.min_run_mc = -30000,
#endif
};

static struct innolux_pid *to_innolux_pid(struct drm_panel *panel)
{
	return container_of(panel, struct innolux_pid, panel);
}

static struct innolux_pid *dev_to_innolux_pid(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct innolux_pid, user);
}

static enum drm_mode_status innolux_pid_validate(struct innolux_pid *pid,
						 const struct drm_display_mode *mode,
						 char reason[INNOLUX_PID_REASON_SIZE])
{
	return innolux_pid_mode_check(pid->board.model, innolux_pid_power_get_stereo(&pid->power),
				      mode, reason);
}

static enum drm_mode_status innolux_pid_mode_valid(struct drm_panel *panel,
						   const struct drm_display_mode *mode)
{
	struct innolux_pid *pid = to_innolux_pid(panel);
	char reason[INNOLUX_PID_REASON_SIZE];
	enum drm_mode_status status = innolux_pid_validate(pid, mode, reason);

	if (status != MODE_OK)
		DRM_DEV_DEBUG_KMS(panel->dev, "the %s refuses %ux%u: %s\n", pid->board.model->name,
				  mode->hdisplay, mode->vdisplay, reason);

	return status;
}

/* The mode that the commit under way leaves on the panel. False if none, or none is known. */
static bool innolux_pid_next_mode(struct innolux_pid *pid, struct drm_display_mode *mode)
{
#ifdef OUT_OF_TREE
	return innolux_pid_connector_next_mode(&pid->guard, mode);
#else
	if (pid->panel.next_mode)
		drm_mode_init(mode, pid->panel.next_mode);

	return pid->panel.next_mode;
#endif
}

static const struct innolux_pid_table *innolux_pid_table_of(struct innolux_pid *pid,
							    const struct drm_display_mode *mode)
{
	return innolux_pid_mode_table(pid->board.model, innolux_pid_power_get_stereo(&pid->power),
				      mode);
}

/*
 * Whether the commit that is turning the panel off turns it on again as it is.
 * Nothing says that one table's commands undo another's, so those get a power cycle.
 */
static bool innolux_pid_is_mode_change(struct innolux_pid *pid)
{
	char reason[INNOLUX_PID_REASON_SIZE];
	struct drm_display_mode mode;

#ifdef OUT_OF_TREE
	if (innolux_pid_ambient_cold(&pid->ambient))
		return false;

#endif
	return innolux_pid_next_mode(pid, &mode) &&
	       innolux_pid_validate(pid, &mode, reason) == MODE_OK &&
	       innolux_pid_i2c_is_set_up(&pid->i2c, innolux_pid_table_of(pid, &mode));
}

static void innolux_pid_i2c_done(struct innolux_pid_i2c *i2c, bool good)
{
	struct innolux_pid *pid = container_of(i2c, struct innolux_pid, i2c);

	if (good)
		innolux_pid_backlight_allow(&pid->backlight, INNOLUX_PID_ENABLED);
#ifdef OUT_OF_TREE
	else
		innolux_pid_inhibit_give_up(&pid->inhibit);
#endif
}

static int innolux_pid_prepare(struct drm_panel *panel)
{
	struct innolux_pid *pid = to_innolux_pid(panel);
#ifdef OUT_OF_TREE
	struct innolux_pid_delays delays = innolux_pid_get_delays(pid->board.model);

	if (!innolux_pid_inhibit_prepare(&pid->inhibit))
		return 0;

	return innolux_pid_power_on(&pid->power, &delays);
#else

	return innolux_pid_power_on(&pid->power, &pid->board.model->delays);
#endif
}

/* Other drivers adjust a mode after it was judged, and DRM carries on after a failed prepare. */
static int innolux_pid_enable(struct drm_panel *panel)
{
	struct innolux_pid *pid = to_innolux_pid(panel);
	const struct innolux_pid_table *table = NULL;
	char reason[INNOLUX_PID_REASON_SIZE];
	struct drm_display_mode mode;

#ifdef OUT_OF_TREE
	if (READ_ONCE(pid->inhibit.refused))
		return 0;

#endif
	if (innolux_pid_next_mode(pid, &mode)) {
		if (innolux_pid_validate(pid, &mode, reason) != MODE_OK) {
			dev_err(panel->dev, "cannot light up: the mode has become illegal: %s\n",
				reason);
			return 0;
		}
		table = innolux_pid_table_of(pid, &mode);
	}

#ifdef HAVE_PANEL_LINK
	WRITE_ONCE(pid->table, table);
#endif
	if (!innolux_pid_power_enable(&pid->power, table))
		dev_err(panel->dev, "cannot light up: the panel is not powered\n");

	return 0;
}

static int innolux_pid_disable(struct drm_panel *panel)
{
	struct innolux_pid *pid = to_innolux_pid(panel);

	innolux_pid_power_disable(&pid->power, innolux_pid_is_mode_change(pid));

	return 0;
}

static int innolux_pid_unprepare(struct drm_panel *panel)
{
	struct innolux_pid *pid = to_innolux_pid(panel);

#ifdef OUT_OF_TREE
	innolux_pid_inhibit_unprepare(&pid->inhibit);
#endif
	if (innolux_pid_is_mode_change(pid))
		innolux_pid_power_keep(&pid->power);
	else
		innolux_pid_power_off(&pid->power);

	/* After an error DRM would skip the next prepare, which is what mends it. */
	return 0;
}

/* Returns how many modes that makes. The first is preferred, and gives the size. */
static int innolux_pid_add_mode(struct innolux_pid *pid, struct drm_connector *connector,
				const struct drm_display_mode *template, int count)
{
	char reason[INNOLUX_PID_REASON_SIZE];
	struct drm_display_mode *mode;

	if (innolux_pid_validate(pid, template, reason) != MODE_OK)
		return count;

	mode = drm_mode_duplicate(connector->dev, template);
	if (!mode) {
		dev_err(pid->panel.dev, "cannot allocate mode %s\n", template->name);
		return count;
	}

	innolux_pid_mode_set_size(pid->board.model, mode);
	mode->type = DRM_MODE_TYPE_DRIVER;
	if (!count) {
		mode->type |= DRM_MODE_TYPE_PREFERRED;
		connector->display_info.width_mm = mode->width_mm;
		connector->display_info.height_mm = mode->height_mm;
	}
	drm_mode_probed_add(connector, mode);

	return count + 1;
}

static int innolux_pid_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct innolux_pid *pid = to_innolux_pid(panel);
	const struct innolux_pid_model *model = pid->board.model;
	struct drm_display_mode mode;
	int count = 0, ret;
	unsigned int i;

#ifdef OUT_OF_TREE
	innolux_pid_link_consumers(panel->dev, connector->dev->dev);
	innolux_pid_connector_attach(&pid->guard, connector);

#endif
	ret = drm_display_info_set_bus_formats(info, &pid->board.bus_format, 1);
	if (ret) {
		dev_err(pid->panel.dev, "cannot set the bus format: %d\n", ret);
		return 0;
	}
	info->bpc = pid->board.bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA ? 8 : model->bpc;
	info->bus_flags = pid->board.bus_flags | DRM_BUS_FLAG_DE_HIGH;

	/* For display drivers that do not ask through .get_orientation */
	drm_connector_set_panel_orientation(connector, pid->board.orientation);

	if (pid->board.mode.clock)
		count = innolux_pid_add_mode(pid, connector, &pid->board.mode, count);

	for (i = 0; i < model->num_tables; i++) {
		if (model->tables[i].stereo != innolux_pid_power_get_stereo(&pid->power))
			continue;

		innolux_pid_table_mode(&model->tables[i], &mode);
		count = innolux_pid_add_mode(pid, connector, &mode, count);
	}

	return count;
}

#ifdef OUT_OF_TREE
static int innolux_pid_get_timings(struct drm_panel *panel, unsigned int num_timings,
				   struct display_timing *timings)
{
	struct innolux_pid *pid = to_innolux_pid(panel);
	bool stereo = innolux_pid_power_get_stereo(&pid->power);
	unsigned int count = 0, i;

	for (i = 0; i < pid->board.model->num_tables; i++) {
		if (pid->board.model->tables[i].stereo != stereo)
			continue;

		if (timings && count < num_timings)
			timings[count] = pid->board.model->tables[i].timing;
		count++;
	}

	return count;
}
#else
static void innolux_pid_debugfs_init(struct drm_panel *panel, struct dentry *root)
{
	innolux_pid_user_debugfs(&to_innolux_pid(panel)->user, root);
}
#endif

static enum drm_panel_orientation innolux_pid_get_orientation(struct drm_panel *panel)
{
	return to_innolux_pid(panel)->board.orientation;
}

static const struct drm_panel_funcs innolux_pid_funcs = {
	.prepare = innolux_pid_prepare,
	.enable = innolux_pid_enable,
	.disable = innolux_pid_disable,
	.unprepare = innolux_pid_unprepare,
	.get_modes = innolux_pid_get_modes,
#ifdef HAVE_DRM_PANEL_MODE_VALID
	.mode_valid = innolux_pid_mode_valid,
#endif
#ifdef OUT_OF_TREE
	.get_timings = innolux_pid_get_timings,
#else
	.debugfs_init = innolux_pid_debugfs_init,
#endif
	.get_orientation = innolux_pid_get_orientation,
};

#ifdef HAVE_PANEL_LINK
static struct innolux_pid *link_to_innolux_pid(struct panel_link *link)
{
	return container_of(link, struct innolux_pid, link);
}

static enum drm_mode_status innolux_pid_link_mode_valid(struct panel_link *link,
							const struct drm_display_mode *mode)
{
	return innolux_pid_mode_valid(&link_to_innolux_pid(link)->panel, mode);
}

static bool innolux_pid_link_powered(struct panel_link *link)
{
	struct innolux_pid *pid = link_to_innolux_pid(link);

#ifdef OUT_OF_TREE
	WRITE_ONCE(pid->inhibit.linked, true);
	if (innolux_pid_ambient_cold(&pid->ambient))
		return false;

#endif
	return innolux_pid_power_state(&pid->power) != INNOLUX_PID_VCC_OFF;
}

static void innolux_pid_link_notify(struct panel_link *link, enum panel_link_event event)
{
	struct innolux_pid *pid = link_to_innolux_pid(link);

#ifdef OUT_OF_TREE
	WRITE_ONCE(pid->inhibit.linked, true);

#endif
	switch (event) {
	case PANEL_LINK_UP:
		innolux_pid_backlight_allow(&pid->backlight, INNOLUX_PID_LINK_UP);
		break;
	case PANEL_LINK_LOST:
		innolux_pid_backlight_forbid(&pid->backlight, INNOLUX_PID_LINK_UP);
		break;
	case PANEL_LINK_STOPPING:
		innolux_pid_power_signal_stopping(&pid->power);
		break;
	case PANEL_LINK_ABANDONED:
		innolux_pid_power_off(&pid->power);
		break;
	case PANEL_LINK_STUCK:
		innolux_pid_power_signal_stuck(&pid->power);
		break;
	case PANEL_LINK_RETRY:
		innolux_pid_prepare(&pid->panel);
		innolux_pid_power_enable(&pid->power, READ_ONCE(pid->table));
		break;
	}
}

static int innolux_pid_offer_link(struct innolux_pid *pid)
{
	const struct innolux_pid_model *model = pid->board.model;
	int ret;

	pid->link = (struct panel_link){
		.type = model->vbyone ? PANEL_LINK_VBYONE : PANEL_LINK_LVDS,
		.lanes = model->lanes,
		.bus_format = pid->board.bus_format,
		.mode_valid = innolux_pid_link_mode_valid,
		.powered = innolux_pid_link_powered,
		.notify = innolux_pid_link_notify,
	};

	ret = panel_link_offer(&pid->panel, &pid->link);
	if (ret)
		return dev_err_probe(pid->panel.dev, ret, "cannot offer the link\n");

	return 0;
}

#endif
#ifdef OUT_OF_TREE
/**
 * innolux_pid_panel_link() - get a panel's end of its link
 * @panel: any panel
 *
 * Return: The link, which lives as long as @panel, or NULL if the panel belongs
 * to another driver.
 */
struct panel_link *innolux_pid_panel_link(struct drm_panel *panel)
{
	return panel->funcs == &innolux_pid_funcs ? &to_innolux_pid(panel)->link : NULL;
}
EXPORT_SYMBOL_GPL(innolux_pid_panel_link);

static int innolux_pid_check(struct drm_panel *panel, struct drm_crtc_state *new)
{
	return innolux_pid_inhibit_check(&to_innolux_pid(panel)->inhibit, new);
}

static bool innolux_pid_absent(struct drm_panel *panel)
{
	return innolux_pid_inhibit_disconnected(&to_innolux_pid(panel)->inhibit);
}

static const struct innolux_pid_connector_ops innolux_pid_guard_ops = {
	.mode_valid = innolux_pid_mode_valid,
	.check = innolux_pid_check,
	.absent = innolux_pid_absent,
};

static void innolux_pid_ambient_changed(struct innolux_pid_ambient *ambient)
{
	innolux_pid_report_cold(ambient->dev, innolux_pid_ambient_cold(ambient));
	innolux_pid_inhibit_update(&container_of(ambient, struct innolux_pid, ambient)->inhibit);
}

#endif
static void innolux_pid_shutdown(struct platform_device *pdev)
{
	struct innolux_pid *pid = dev_to_innolux_pid(&pdev->dev);

#ifdef OUT_OF_TREE
	if (innolux_pid_power_prepared(&pid->power))
		innolux_pid_stop_display(&pdev->dev);
#endif
	innolux_pid_power_shutdown(&pid->power);
}

static int innolux_pid_probe(struct platform_device *pdev)
{
	const struct innolux_pid_model *model;
	struct innolux_pid_delays delays;
	struct device *dev = &pdev->dev;
	struct innolux_pid *pid;
	int ret;

	model = device_get_match_data(dev);
	if (!model)
		return dev_err_probe(dev, -ENODEV, "compatible: not a model that is known\n");

	pid = devm_drm_panel_alloc(dev, struct innolux_pid, panel, &innolux_pid_funcs,
				   DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(pid))
		return dev_err_probe(dev, PTR_ERR(pid), "cannot allocate the panel\n");

	pid->user = (struct innolux_pid_user){ model, &pid->power, &pid->backlight };
	dev_set_drvdata(dev, &pid->user);
#ifdef OUT_OF_TREE
	pid->user.ambient = &pid->ambient;
	delays = innolux_pid_get_delays(model);
#else
	delays = model->delays;
	if (device_property_present(dev, "innolux,ambient-zone"))
		dev_warn(dev, "innolux,ambient-zone: ignored; nothing stops a start in the cold\n");
#endif

	/* All that can defer the probe comes before the first output is taken. */
	ret = innolux_pid_parse(&pid->board, dev, model) ?:
	      innolux_pid_i2c_init(&pid->i2c, dev, model, innolux_pid_i2c_done) ?:
#ifdef OUT_OF_TREE
	      innolux_pid_ambient_init(&pid->ambient, dev, model, &pid->power,
				       innolux_pid_ambient_changed) ?:
#endif
	      panel_gpio_wait_for_chips(dev) ?:
	      innolux_pid_power_init(&pid->power, dev, &pid->backlight, &pid->i2c, &delays,
				     pid->board.bus_format) ?:
	      innolux_pid_backlight_init(&pid->backlight, dev, model);
	if (ret)
		return ret;

#ifdef HAVE_PANEL_LINK
	ret = innolux_pid_offer_link(pid);
	if (ret)
		return ret;

#endif
#ifdef OUT_OF_TREE
	ret = innolux_pid_inhibit_init(&pid->inhibit, dev, &pid->guard, &pid->ambient) ?:
	      innolux_pid_connector_init(&pid->guard, &pid->panel, &innolux_pid_guard_ops) ?:
	      innolux_pid_user_debugfs(&pid->user, dev);
	if (ret)
		return ret;

#endif
	ret = innolux_pid_power_get_outputs(&pid->power) ?: innolux_pid_user_init(&pid->user, dev) ?:
	      innolux_pid_power_start(&pid->power);
	if (ret)
		return ret;

#ifdef OUT_OF_TREE
	innolux_pid_ambient_start(&pid->ambient);
#endif
	drm_panel_add(&pid->panel);

	return 0;
}

static void innolux_pid_remove(struct platform_device *pdev)
{
	struct innolux_pid *pid = dev_to_innolux_pid(&pdev->dev);

	drm_panel_remove(&pid->panel);
#ifdef OUT_OF_TREE
	innolux_pid_ambient_stop(&pid->ambient);
	if (innolux_pid_power_prepared(&pid->power))
		innolux_pid_stop_display(&pdev->dev);
#endif
	innolux_pid_power_stop(&pid->power);
}

static int innolux_pid_suspend(struct device *dev)
{
#ifdef OUT_OF_TREE
	innolux_pid_ambient_suspend(&dev_to_innolux_pid(dev)->ambient);
#endif
	return innolux_pid_power_suspend(&dev_to_innolux_pid(dev)->power);
}

static int innolux_pid_resume(struct device *dev)
{
	innolux_pid_backlight_resume(&dev_to_innolux_pid(dev)->backlight);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(innolux_pid_pm_ops, innolux_pid_suspend, innolux_pid_resume);

const struct of_device_id innolux_pid_of_match[] = {
	{ .compatible = "innolux,s350aj1-le1", .data = &s350aj1_le1 },
	{ .compatible = "innolux,s370aj1-le1", .data = &s370aj1_le1 },
	{ .compatible = "innolux,s750dk1-k02", .data = &s750dk1_k02 },
	{ .compatible = "innolux,s850djj-t03", .data = &s850djj_t03 },
	{ .compatible = "innolux,v500dk1-p01", .data = &v500dk1_p01 },
	{ }
};
MODULE_DEVICE_TABLE(of, innolux_pid_of_match);
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_of_match);

static struct platform_driver innolux_pid_driver = {
	.probe = innolux_pid_probe,
#ifdef HAVE_VOID_PLATFORM_REMOVE
	.remove = innolux_pid_remove,
#else
	.remove_new = innolux_pid_remove,
#endif
	.shutdown = innolux_pid_shutdown,
	.driver = {
		.name = "panel-innolux-pid",
		.of_match_table = innolux_pid_of_match,
#ifdef OUT_OF_TREE
		.dev_groups = innolux_pid_groups,
#endif
		.pm = pm_sleep_ptr(&innolux_pid_pm_ops),
	},
};

static int __init innolux_pid_init(void)
{
	return platform_driver_register(&innolux_pid_driver);
}
module_init(innolux_pid_init);

static void __exit innolux_pid_exit(void)
{
	platform_driver_unregister(&innolux_pid_driver);
	innolux_pid_firmware_exit();
}
module_exit(innolux_pid_exit);

MODULE_DESCRIPTION("Innolux public information display panels");
MODULE_LICENSE("GPL");
