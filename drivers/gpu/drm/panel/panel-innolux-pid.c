// SPDX-License-Identifier: GPL-2.0-only
/*
 * Innolux public information display (PID) panels
 *
 * This file has the models, the panel's hooks and the probe. The parts that they
 * use are in innolux-pid/, where driver.c registers them.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>

#include <drm/drm_connector.h>
#include <drm/drm_print.h>

#include "innolux-pid/control.h"
#include "panel-gpio.h"

/*
 * Numbers in the comments below are sections of each model's datasheet.
 *
 * The datasheets give only the totals of a timing. How the typical blanking is
 * divided into porches and sync is our choice, and so is positive sync polarity
 * where a datasheet requires none. The maximum of a porch or sync is what the
 * longest total leaves for it. A pixel clock is the datasheet's clock of one link,
 * times the number of lanes or links.
 */
#define INNOLUX_PID_FLAGS \
	(DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH | DISPLAY_FLAGS_DE_HIGH)

/*
 * The available datasheets lack their drawings, and so the delays of the VCC
 * sequence. These are assumed, from public TV firmware for related panels: the
 * longest value seen where longer is safe, and the shortest non-zero one for the
 * two periods in which the panel is powered without a signal.
 */
static const struct innolux_pid_delays innolux_pid_delays = {
	.vcc_to_signal_ms = 25,
	.signal_to_light_ms = 600,
	.dark_to_signal_off_ms = 200,
	.signal_off_to_vcc_off_ms = 10,
	.vcc_off_ms = 1200,
};

/* These are assumed in the same way, for a timing controller with frame rate conversion. */
static const struct innolux_pid_delays innolux_pid_frc_delays = {
	.vcc_to_signal_ms = 25,
	.signal_to_light_ms = 1500,
	.dark_to_signal_off_ms = 200,
	.signal_off_to_vcc_off_ms = 10,
	.vcc_off_ms = 1200,
};

/*
 * 3.2.2 of all four datasheets with a "converter", which is their word for the LED
 * driver. Between which edges each delay lies is assumed. The 20 ms are a minimum
 * rise time of VBL, which only the board can provide.
 */
static const struct innolux_pid_converter_delays innolux_pid_converter_delays = {
	.vbl_to_pwm_ms = 20 + 100,
	.pwm_to_blon_ms = 300,
	.blon_off_ms = 300,
	.blon_edge_ms = 100,
};

/* Assumed for a panel whose backlight belongs to another driver */
static const struct innolux_pid_converter_delays innolux_pid_open_cell_delays = {
	.blon_edge_ms = 100,
};

/* S350AJ1-LE1, version 2.0: 5.1 and 5.1.1 */
static const struct innolux_pid_table s350aj1_le1_tables[] = {
	{
		.name = "60 Hz",
		.timing = {
			.pixelclock = { 360000000, 413360000, 440000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 96, 480 },
			.hsync_len = { 0, 64, 480 },
			.hback_porch = { 0, 240, 480 },
			.vactive = { 2880, 2880, 2880 },
			.vfront_porch = { 0, 8, 190 },
			.vsync_len = { 0, 10, 190 },
			.vback_porch = { 0, 72, 190 },
			.flags = INNOLUX_PID_FLAGS,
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
	.pins = INNOLUX_PID_HAS_CONVERTER,
	/* 2.1 */
	.min_start_mc = 0,
	.min_run_mc = 0,
	.min_storage_mc = -20000,
	.max_run_mc = 45000,
	/* 2.3.1 */
	.max_vcc_uv = 13500000,
	/* 3.2.1 */
	.pwm_hz = { .min = 150, .max = 170 },
	.duty_pct = { .min = 5, .max = 97 },
	.led_hours = 30000,
	.converter = &innolux_pid_converter_delays,
	.delays = &innolux_pid_delays,
};

/*
 * S370AJ1-LE1, version 0.0: 5.1. Its minimum for Tv is "TBD", and assumed to be the typical
 * value. Its table has 1080 active lines and its note 6 has 540, so both are offered, with the
 * same totals. The panel shows 540 lines, so that mode is preferred. The mode is assumed to be
 * legal, though its blanking exceeds the table's 400 lines.
 */
static const struct innolux_pid_table s370aj1_le1_tables[] = {
	{
		.name = "60 Hz, 540 lines",
		.timing = {
			.pixelclock = { 120000000, 148500000, 160000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 88, 730 },
			.hsync_len = { 0, 44, 730 },
			.hback_porch = { 0, 148, 730 },
			.vactive = { 540, 540, 540 },
			.vfront_porch = { 0, 544, 940 },
			.vsync_len = { 0, 5, 940 },
			.vback_porch = { 0, 36, 940 },
			.flags = INNOLUX_PID_FLAGS,
		},
		.th = { 1030, 1325 },
		.tv = { 1125, 1480 },
		.frame_hz = { 57, 63 },
	}, {
		.name = "50 Hz, 540 lines",
		.timing = {
			.pixelclock = { 120000000, 148500000, 160000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 528, 730 },
			.hsync_len = { 0, 44, 730 },
			.hback_porch = { 0, 148, 730 },
			.vactive = { 540, 540, 540 },
			.vfront_porch = { 0, 544, 940 },
			.vsync_len = { 0, 5, 940 },
			.vback_porch = { 0, 36, 940 },
			.flags = INNOLUX_PID_FLAGS,
		},
		.th = { 1030, 1325 },
		.tv = { 1125, 1480 },
		.frame_hz = { 47, 53 },
	}, {
		.name = "60 Hz",
		.timing = {
			.pixelclock = { 120000000, 148500000, 160000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 88, 730 },
			.hsync_len = { 0, 44, 730 },
			.hback_porch = { 0, 148, 730 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 0, 4, 400 },
			.vsync_len = { 0, 5, 400 },
			.vback_porch = { 0, 36, 400 },
			.flags = INNOLUX_PID_FLAGS,
		},
		.th = { 1030, 1325 },
		.tv = { 1125, 1480 },
		.frame_hz = { 57, 63 },
	}, {
		.name = "50 Hz",
		.timing = {
			.pixelclock = { 120000000, 148500000, 160000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 0, 528, 730 },
			.hsync_len = { 0, 44, 730 },
			.hback_porch = { 0, 148, 730 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 0, 4, 400 },
			.vsync_len = { 0, 5, 400 },
			.vback_porch = { 0, 36, 400 },
			.flags = INNOLUX_PID_FLAGS,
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
	.mappings = "vesa-24, jeida-24",
	/* 4.1, 4.2.2 and 4.3 */
	.pins = INNOLUX_PID_HAS_CONVERTER | INNOLUX_PID_HAS_VBL | INNOLUX_PID_HAS_ERR |
		INNOLUX_PID_HAS_SELLVDS,
	/* 2.1 */
	.min_start_mc = -20000,
	.min_run_mc = -20000,
	.min_storage_mc = -20000,
	.max_run_mc = 60000,
	/* 2.3.1 and 2.3.2 */
	.max_vcc_uv = 13500000,
	.max_vbl_uv = 26400000,
	/* 3.2.1 */
	.pwm_hz = { .min = 150, .max = 400 },
	.duty_pct = { .min = 5, .max = 100 },
	.led_hours = 50000,
	.converter = &innolux_pid_converter_delays,
	.delays = &innolux_pid_delays,
};

/* V500DK1-P01, version 2.0 */
static const struct innolux_pid_table v500dk1_p01_tables[] = {
	{
		/* 6.1.4 */
		.name = "4K 30 Hz",
		.timing = {
			.pixelclock = { 240000000, 297000000, 316000000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 40, 176, 1464 },
			.hsync_len = { 16, 88, 1440 },
			.hback_porch = { 40, 296, 1464 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 20, 30, 262 },
			.vsync_len = { 8, 10, 250 },
			.vback_porch = { 20, 50, 262 },
			.flags = INNOLUX_PID_FLAGS,
		},
		.th = { 990, 1340 },
		.tv = { 2208, 2450 },
		.frame_hz = { 29, 31 },
	}, {
		/* 6.1.3 */
		.name = "4K 24 Hz",
		.timing = {
			.pixelclock = { 240000000, 297000000, 316000000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 40, 1276, 1864 },
			.hsync_len = { 16, 88, 1840 },
			.hback_porch = { 40, 296, 1864 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 20, 30, 262 },
			.vsync_len = { 8, 10, 250 },
			.vback_porch = { 20, 50, 262 },
			.flags = INNOLUX_PID_FLAGS,
		},
		.th = { 990, 1440 },
		.tv = { 2208, 2450 },
		.frame_hz = { 23, 25 },
	}, {
		/* 6.1.2 */
		.name = "FHD 120 Hz",
		.timing = {
			.pixelclock = { 240000000, 297000000, 316000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 20, 88, 732 },
			.hsync_len = { 8, 44, 720 },
			.hback_porch = { 20, 148, 732 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 10, 15, 301 },
			.vsync_len = { 4, 5, 295 },
			.vback_porch = { 10, 25, 301 },
			.flags = INNOLUX_PID_FLAGS,
		},
		.th = { 530, 670 },
		.tv = { 1104, 1395 },
		.frame_hz = { 117, 123 },
	}, {
		/* 6.1.1 */
		.name = "FHD 100 Hz",
		.timing = {
			.pixelclock = { 240000000, 297000000, 316000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 20, 88, 732 },
			.hsync_len = { 8, 44, 720 },
			.hback_porch = { 20, 148, 732 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 10, 240, 301 },
			.vsync_len = { 4, 5, 295 },
			.vback_porch = { 10, 25, 301 },
			.flags = INNOLUX_PID_FLAGS,
		},
		.th = { 530, 670 },
		.tv = { 1104, 1395 },
		.frame_hz = { 97, 103 },
	}, {
		/* 6.1.2 */
		.name = "3D",
		.timing = {
			.pixelclock = { 297000000, 297000000, 297000000 },
			.hactive = { 1920, 1920, 1920 },
			.hfront_porch = { 20, 88, 732 },
			.hsync_len = { 8, 44, 720 },
			.hback_porch = { 20, 148, 732 },
			.vactive = { 1080, 1080, 1080 },
			.vfront_porch = { 10, 15, 31 },
			.vsync_len = { 4, 5, 25 },
			.vback_porch = { 10, 25, 31 },
			.flags = INNOLUX_PID_FLAGS,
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
	/* 5.2. It is assumed that 8 bits land on the top of the 10 only in JEIDA order. */
	.bus_format = MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG,
	.mappings = "vesa-30, jeida-30, jeida-24",
	/* 5.1 */
	.pins = INNOLUX_PID_HAS_SELLVDS | INNOLUX_PID_HAS_LD_EN | INNOLUX_PID_HAS_3D |
		INNOLUX_PID_HAS_I2C,
	/* 2.1 */
	.min_start_mc = 0,
	.min_run_mc = 0,
	.min_storage_mc = -20000,
	.max_run_mc = 50000,
	/* 2.3.1 */
	.max_vcc_uv = 13500000,
	.converter = &innolux_pid_open_cell_delays,
	.delays = &innolux_pid_delays,
};

/* S750DK1-K02, version 1.0: 5.1 and 5.1.1 */
static const struct innolux_pid_table s750dk1_k02_tables[] = {
	{
		.name = "60 Hz",
		.timing = {
			.pixelclock = { 560000000, 594000000, 624000000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 0, 176, 960 },
			.hsync_len = { 0, 88, 960 },
			.hback_porch = { 0, 296, 960 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 0, 8, 190 },
			.vsync_len = { 0, 10, 190 },
			.vback_porch = { 0, 72, 190 },
			.flags = INNOLUX_PID_FLAGS,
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
	.pins = INNOLUX_PID_HAS_CONVERTER | INNOLUX_PID_HAS_VBL | INNOLUX_PID_HAS_ERR |
		INNOLUX_PID_HAS_LD_EN | INNOLUX_PID_HAS_I2C,
	/* 2.1 */
	.min_start_mc = 0,
	.min_run_mc = 0,
	.min_storage_mc = -20000,
	.max_run_mc = 50000,
	/* 2.3.1 and 2.3.2 */
	.max_vcc_uv = 13500000,
	.max_vbl_uv = 30000000,
	/* 3.2.1 */
	.pwm_hz = { .min = 150, .max = 170 },
	.duty_pct = { .min = 5, .max = 97 },
	.led_hours = 50000,
	.converter = &innolux_pid_converter_delays,
	.delays = &innolux_pid_frc_delays,
};

/* S850DJJ-T03, version 1.1. It gives no clock; the range here is Th times the line rate. */
static const struct innolux_pid_table s850djj_t03_tables[] = {
	{
		/* 5.1.2 */
		.name = "60 Hz",
		.timing = {
			.pixelclock = { 520672000, 594000000, 638400000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 0, 176, 720 },
			.hsync_len = { 0, 88, 720 },
			.hback_porch = { 0, 296, 720 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 0, 8, 630 },
			.vsync_len = { 0, 10, 630 },
			.vback_porch = { 0, 72, 630 },
			.flags = INNOLUX_PID_FLAGS,
		},
		.th = { 530, 570 },
		.tv = { 2200, 2790 },
		.frame_hz = { 57, 63 },
		.line_hz = { 122800, 135000, 140000 },
	}, {
		/* 5.1.1 */
		.name = "50 Hz",
		.timing = {
			.pixelclock = { 520672000, 594000000, 638400000 },
			.hactive = { 3840, 3840, 3840 },
			.hfront_porch = { 0, 176, 720 },
			.hsync_len = { 0, 88, 720 },
			.hback_porch = { 0, 296, 720 },
			.vactive = { 2160, 2160, 2160 },
			.vfront_porch = { 0, 458, 630 },
			.vsync_len = { 0, 10, 630 },
			.vback_porch = { 0, 72, 630 },
			.flags = INNOLUX_PID_FLAGS,
		},
		.th = { 530, 570 },
		.tv = { 2200, 2790 },
		.frame_hz = { 47, 53 },
		.line_hz = { 122800, 135000, 140000 },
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
	/* 4.1 and 4.2.2; the sense of LD_EN is assumed to be the S750DK1-K02's. */
	.pins = INNOLUX_PID_HAS_CONVERTER | INNOLUX_PID_HAS_VBL | INNOLUX_PID_HAS_ERR |
		INNOLUX_PID_HAS_LD_EN,
	/* 2.1 and its note 4 */
	.min_start_mc = -20000 + 1,
	.min_run_mc = -30000,
	.min_storage_mc = -30000,
	.max_run_mc = 70000,
	/* 2.3.1, which has no figure for VCC. The figure of the other models is assumed. */
	.max_vcc_uv = 13500000,
	.max_vbl_uv = 30000000,
	/* 3.2.1 */
	.pwm_hz = { .min = 150, .max = 170 },
	.duty_pct = { .min = 5, .max = 97 },
	.led_hours = 30000,
	.converter = &innolux_pid_converter_delays,
	.delays = &innolux_pid_delays,
};

const struct of_device_id innolux_pid_of_match[] = {
	{ .compatible = "innolux,s350aj1-le1", .data = &s350aj1_le1 },
	{ .compatible = "innolux,s370aj1-le1", .data = &s370aj1_le1 },
	{ .compatible = "innolux,s750dk1-k02", .data = &s750dk1_k02 },
	{ .compatible = "innolux,s850djj-t03", .data = &s850djj_t03 },
	{ .compatible = "innolux,v500dk1-p01", .data = &v500dk1_p01 },
	{ }
};
MODULE_DEVICE_TABLE(of, innolux_pid_of_match);
EXPORT_SYMBOL_GPL(innolux_pid_of_match);

/* Returns the table in use that allows @mode, or NULL and the reason why none does. */
const struct innolux_pid_table *innolux_pid_find_table(struct innolux_pid *pid,
						       const struct drm_display_mode *mode,
						       char reason[INNOLUX_PID_REASON_SIZE])
{
	const struct innolux_pid_table *table = NULL;

	innolux_pid_mode_check(pid->board.model, READ_ONCE(pid->tables), mode, &table, reason);

	return table;
}

enum drm_mode_status innolux_pid_mode_valid(struct innolux_pid *pid,
					    const struct drm_display_mode *mode)
{
	const struct innolux_pid_model *model = pid->board.model;
	char reason[INNOLUX_PID_REASON_SIZE];
	enum drm_mode_status status;

	status = innolux_pid_mode_check(model, READ_ONCE(pid->tables), mode, NULL, reason);
	if (status != MODE_OK)
		DRM_DEV_DEBUG_KMS(pid->panel.dev, "the %s refuses %ux%u: %s\n", model->name,
				  mode->hdisplay, mode->vdisplay, reason);

	return status;
}

/* Asks for VCC, and does not wait for it. */
void innolux_pid_power_on(struct innolux_pid *pid, const struct innolux_pid_delays *delays)
{
	struct innolux_pid_sequence *seq = &pid->sequence;

	guard(mutex)(&pid->lock);

	/* A boot splash ends here. The restart replaces the boot loader's PWM setting. */
	if (seq->state == INNOLUX_PID_S_INHERITED)
		innolux_pid_backlight_restart(pid->backlight);

	WRITE_ONCE(pid->link_lost, false);
	innolux_pid_sequence_prepare(seq, delays);
	innolux_pid_update(pid);
}

/* Turns VCC on, and returns when the signal may start. */
int innolux_pid_prepare(struct innolux_pid *pid, const struct innolux_pid_delays *delays)
{
	innolux_pid_power_on(pid, delays);

	guard(mutex)(&pid->lock);

	innolux_pid_wait_prepared(pid);

	/* DRM unprepares only a panel whose prepare has succeeded. */
	return innolux_pid_may_have_signal(&pid->sequence) ? 0 : -EAGAIN;
}

/* @table is the timing table of the mode that the panel gets. */
void innolux_pid_enable(struct innolux_pid *pid, const struct innolux_pid_table *table)
{
	guard(mutex)(&pid->lock);

	pid->table = table;
	innolux_pid_sequence_enable(&pid->sequence);
	innolux_pid_update(pid);

	/* DRM enables a panel even if preparing it failed. */
	if (pid->sequence.want != INNOLUX_PID_WANT_PICTURE)
		dev_err(pid->panel.dev, "cannot light up: the panel is not powered\n");
}

/*
 * Turns the panel dark, and returns when the signal may stop. Without @keep_vcc, this also
 * waits until a converter that runs from VCC is off.
 */
void innolux_pid_disable(struct innolux_pid *pid, bool keep_vcc)
{
	scoped_guard(mutex, &pid->lock) {
		innolux_pid_sequence_disable(&pid->sequence, true);
		innolux_pid_update(pid);
	}

	innolux_pid_wait_dark(pid);
	if (!keep_vcc)
		innolux_pid_backlight_release_vcc(pid->backlight);
}

/*
 * Call this once the signal is off. With @keep_vcc, VCC stays on for up to 150 ms, so that a new
 * mode needs no power cycle.
 */
void innolux_pid_power_off(struct innolux_pid *pid, bool keep_vcc)
{
	guard(mutex)(&pid->lock);

	innolux_pid_sequence_disable(&pid->sequence, keep_vcc);
	if (pid->signal_stuck)
		dev_err(pid->panel.dev, "VCC stays on: the signal has not stopped\n");
	else
		innolux_pid_sequence_signal_off(&pid->sequence);
	innolux_pid_update(pid);
}

/* As innolux_pid_power_off(), but this waits for VCC to go off. */
void innolux_pid_unprepare(struct innolux_pid *pid, bool keep_vcc)
{
	innolux_pid_power_off(pid, keep_vcc);

	guard(mutex)(&pid->lock);

	innolux_pid_wait_stopped(pid);
}

/* Adds @template, and returns the new count. The first mode is preferred. */
static int innolux_pid_add_mode(struct innolux_pid *pid, struct drm_connector *connector,
				const struct drm_display_mode *template, int count)
{
	struct drm_display_mode *mode;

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

int innolux_pid_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct innolux_pid *pid = to_innolux_pid(panel);
	const struct innolux_pid_model *model = pid->board.model;
	char reason[INNOLUX_PID_REASON_SIZE];
	struct drm_display_mode mode;
	int count = 0, ret;
	unsigned int i;

	ret = drm_display_info_set_bus_formats(info, &pid->board.bus_format, 1);
	if (ret) {
		dev_err(panel->dev, "cannot set the bus format: %d\n", ret);
		return 0;
	}
	info->bpc = pid->board.bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA ||
		    pid->board.bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG ? 8 : model->bpc;
	info->bus_flags = pid->board.bus_flags | DRM_BUS_FLAG_DE_HIGH;

	/* For display drivers that do not call .get_orientation */
	drm_connector_set_panel_orientation(connector, pid->board.orientation);

	if (pid->board.mode.clock && innolux_pid_find_table(pid, &pid->board.mode, reason))
		count = innolux_pid_add_mode(pid, connector, &pid->board.mode, count);

	for (i = 0; i < model->num_tables; i++) {
		if (!(READ_ONCE(pid->tables) & BIT(i)))
			continue;

		innolux_pid_table_mode(&model->tables[i], &mode);
		count = innolux_pid_add_mode(pid, connector, &mode, count);
	}

	return count;
}

enum drm_panel_orientation innolux_pid_get_orientation(struct drm_panel *panel)
{
	return to_innolux_pid(panel)->board.orientation;
}

static const struct innolux_pid_backlight_owner innolux_pid_backlight_owner = {
	.vbl = "backlight",
	.blon = "backlight-enable",
	.err = "backlight-fault",
};

/* Gets everything that can defer the probe, and changes no hardware. */
static int innolux_pid_get_resources(struct innolux_pid *pid, const struct innolux_pid_model *model,
				     const struct firmware *commands)
{
	struct device *dev = pid->panel.dev;
	int ret;

	ret = innolux_pid_parse(&pid->board, dev, model);
	if (ret)
		return ret;

	pid->tables = innolux_pid_2d_tables(model);
	pid->table = pid->board.table;

	ret = innolux_pid_i2c_init(&pid->i2c, dev, model, commands, innolux_pid_commands_done);
	if (ret)
		return ret;

	ret = panel_gpio_wait_for_chips(dev);
	if (ret)
		return ret;

	ret = innolux_pid_power_init(&pid->power, dev, "power", pid->board.bus_format);
	if (ret)
		return ret;

	ret = innolux_pid_backlight_init(&pid->own_backlight, dev, model,
					 &innolux_pid_backlight_owner);
	if (ret)
		return ret;

	pid->backlight = innolux_pid_class_standalone(pid->own_backlight.external);
	if (pid->backlight)
		return innolux_pid_backlight_link(pid->backlight, dev);

	pid->backlight = &pid->own_backlight;

	return 0;
}

/*
 * panel->backlight stays unset. DRM would enable the backlight as soon as the signal starts,
 * whereas light must come later. DRM would also overwrite the user's bl_power.
 */
static int innolux_pid_get_backlight_outputs(struct innolux_pid *pid)
{
	struct innolux_pid_backlight *bl = pid->backlight;
	int ret;

	if (bl != &pid->own_backlight)
		return innolux_pid_backlight_attach(bl, pid->panel.dev);

	ret = innolux_pid_backlight_get_outputs(bl, pid->power.vcc, pid->power.found_on);
	if (ret)
		return ret;

	return innolux_pid_class_register(bl, pid->panel.dev);
}

/* Takes the panel over in the state that the boot loader left it in. */
int innolux_pid_probe(struct innolux_pid *pid, const struct innolux_pid_model *model,
		      const struct innolux_pid_delays *delays, const struct firmware *commands)
{
	struct device *dev = pid->panel.dev;
	int ret;

	innolux_pid_control_init(pid);
	dev_set_drvdata(dev, pid);

	ret = innolux_pid_get_resources(pid, model, commands);
	if (ret)
		return ret;

	ret = innolux_pid_power_get_outputs(&pid->power);
	if (ret)
		return ret;

	ret = innolux_pid_get_backlight_outputs(pid);
	if (ret)
		return ret;

	ret = innolux_pid_power_take_over(&pid->power);
	if (ret)
		return ret;

	if (pid->backlight == &pid->own_backlight)
		ret = innolux_pid_backlight_take_over(pid->backlight, delays->signal_to_light_ms);
	innolux_pid_control_start(pid, delays);
	if (ret)
		innolux_pid_remove(pid);

	return ret;
}

/* Turns off everything that can safely go off, and waits for VCC's off time. */
void innolux_pid_remove(struct innolux_pid *pid)
{
	struct innolux_pid_sequence seq;

	innolux_pid_halt(pid, INNOLUX_PID_GOING_DOWN);
	seq = innolux_pid_snapshot(pid);
	innolux_pid_disable(pid, false);

	/*
	 * VCC stays on under DRM's signal. A boot loader's signal may be running too, but
	 * the regulator core does not let a consumer leave a supply enabled for that.
	 */
	if (innolux_pid_may_have_signal(&seq) && seq.want >= INNOLUX_PID_WANT_POWER)
		dev_err(pid->panel.dev, "VCC stays on: the display is still sending\n");
	else
		innolux_pid_unprepare(pid, false);

	innolux_pid_control_stop(pid);
	innolux_pid_backlight_stop(&pid->own_backlight);
	innolux_pid_wait_off_time(pid);
}

/* If there may still be a signal, VCC stays on. Turning it off could then harm the panel. */
void innolux_pid_shutdown(struct innolux_pid *pid)
{
	innolux_pid_halt(pid, INNOLUX_PID_GOING_DOWN);
	innolux_pid_backlight_shutdown(pid->backlight);

	/* The next boot cannot know when VCC went off. */
	innolux_pid_wait_off_time(pid);
}

int innolux_pid_suspend(struct device *dev)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);
	int ret;

	innolux_pid_halt(pid, INNOLUX_PID_ASLEEP);

	ret = innolux_pid_backlight_suspend(pid->backlight);
	if (ret)
		innolux_pid_set_reason(pid, INNOLUX_PID_ASLEEP, false);

	return ret;
}

int innolux_pid_resume(struct device *dev)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);

	innolux_pid_backlight_resume(pid->backlight);
	innolux_pid_set_reason(pid, INNOLUX_PID_ASLEEP, false);

	return 0;
}

/* The kernel that has loaded the hibernation image may have turned VCC off just now. */
int innolux_pid_restore(struct device *dev)
{
	struct innolux_pid *pid = dev_get_drvdata(dev);

	atomic64_set(&pid->power.off_at, ktime_get_boottime());

	return innolux_pid_resume(dev);
}
