/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The description of an Innolux PID panel, and the validation of modes against it
 */

#ifndef __INNOLUX_PID_MODEL_H__
#define __INNOLUX_PID_MODEL_H__

#include <linux/bits.h>
#include <linux/mod_devicetable.h>

#include <drm/drm_modes.h>

#include <video/display_timing.h>

#include "converter.h"

#define INNOLUX_PID_REASON_SIZE		192

/* The pins on a model's connectors. The converter's are BLON and E_PWM. */
#define INNOLUX_PID_HAS_CONVERTER	BIT(0)
#define INNOLUX_PID_HAS_VBL		BIT(1)
#define INNOLUX_PID_HAS_ERR		BIT(2)
#define INNOLUX_PID_HAS_SELLVDS		BIT(3)
#define INNOLUX_PID_HAS_LD_EN		BIT(4)
#define INNOLUX_PID_HAS_3D		BIT(5)
#define INNOLUX_PID_HAS_I2C		BIT(6)

struct innolux_pid_range {
	u16 min;
	u16 max;
};

/* One timing table of a datasheet. A link clock carries one pixel on each lane or link. */
struct innolux_pid_table {
	const char *name;
	struct display_timing timing;		/* The typical values are the offered mode. */
	struct innolux_pid_range th;		/* The horizontal total, in link clocks */
	struct innolux_pid_range tv;		/* The vertical total, in lines */
	struct innolux_pid_range frame_hz;
	struct timing_entry line_hz;		/* Zero if the table gives no line rate */
	/* The table applies only while the 2D/3D pin is high. */
	bool stereo;
};

/* The minimum delays of the VCC sequence. "Light" and "dark" are the edges of BLON. */
struct innolux_pid_delays {
	unsigned int vcc_to_signal_ms;
	unsigned int signal_to_light_ms;
	unsigned int dark_to_signal_off_ms;
	unsigned int signal_off_to_vcc_off_ms;
	unsigned int vcc_off_ms;	/* From VCC off to VCC on */
};

/* All that differs between panels */
struct innolux_pid_model {
	const char *name;
	const struct innolux_pid_table *tables;	/* The first gives the preferred mode. */
	unsigned int num_tables;
	bool positive_syncs;			/* Both syncs are needed, and must be positive. */
	bool vbyone;				/* The signalling is V-by-One HS, and not LVDS. */
	unsigned int lanes;			/* How many lanes or links share the pixels */
	unsigned int bpc;
	u32 bus_format;				/* The format when data-mapping is not given */
	u32 active_width_um;
	u32 active_height_um;
	u32 visible_width;			/* In pixels, if only part of the raster is shown */
	u32 visible_height;
	unsigned int pins;			/* INNOLUX_PID_HAS_* flags */
	const char *mappings;			/* The values of data-mapping, as a list */
	int min_start_mc;			/* The lowest ambient temperature for a start */
	/* The lowest ambient temperature for a running panel */
	int min_run_mc;
	/* The lowest ambient temperature for a panel that is off */
	int min_storage_mc;
	/* The highest ambient temperature for a running panel */
	int max_run_mc;
	int max_vcc_uv;				/* The absolute maximum of VCC */
	/* The absolute maximum of VBL, if there is such a pin */
	int max_vbl_uv;
	struct innolux_pid_range pwm_hz;
	struct innolux_pid_range duty_pct;	/* 100 % is always allowed as well. */
	unsigned int led_hours;			/* The backlight's rated life; zero if unknown */
	const struct innolux_pid_delays *delays;
	const struct innolux_pid_converter_delays *converter;
};

extern const struct of_device_id innolux_pid_of_match[];

static inline bool innolux_pid_model_runs_from_vcc(const struct innolux_pid_model *model)
{
	return model->pins & INNOLUX_PID_HAS_CONVERTER && !(model->pins & INNOLUX_PID_HAS_VBL);
}

const struct of_device_id *innolux_pid_match_table(const char *suffix, unsigned int pins);
unsigned long innolux_pid_2d_tables(const struct innolux_pid_model *model);
enum drm_mode_status innolux_pid_mode_check(const struct innolux_pid_model *model,
					    unsigned long tables,
					    const struct drm_display_mode *mode,
					    const struct innolux_pid_table **found,
					    char reason[INNOLUX_PID_REASON_SIZE]);
void innolux_pid_table_mode(const struct innolux_pid_table *table, struct drm_display_mode *mode);
void innolux_pid_mode_set_size(const struct innolux_pid_model *model,
			       struct drm_display_mode *mode);

#endif
