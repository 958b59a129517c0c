/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What differs between Innolux PID panels, and which modes each takes
 */

#ifndef __INNOLUX_PID_MODEL_H__
#define __INNOLUX_PID_MODEL_H__

#include <linux/bits.h>
#include <linux/mod_devicetable.h>

#include <drm/drm_modes.h>

#include <video/display_timing.h>

#include "converter.h"

#define INNOLUX_PID_REASON_SIZE		192

/* What a model's connectors have */
#define INNOLUX_PID_HAS_CONVERTER	BIT(0)
#define INNOLUX_PID_HAS_VBL		BIT(1)
#define INNOLUX_PID_HAS_ERR		BIT(2)
#define INNOLUX_PID_HAS_SELLVDS		BIT(3)
#define INNOLUX_PID_HAS_LD_EN		BIT(4)
#define INNOLUX_PID_HAS_3D		BIT(5)
#define INNOLUX_PID_HAS_I2C		BIT(6)

struct innolux_pid_range {
	u32 min;
	u32 max;
};

/**
 * struct innolux_pid_table - one timing table of a datasheet
 * @name: What messages call it.
 * @timing: Its ranges in pixels. The typical values are the mode on offer.
 * @th: The horizontal total, in link clocks.
 * @tv: The vertical total, in lines.
 * @frame_hz: The frame rate.
 * @line_hz: The line rate; zero if the table gives none.
 * @stereo: The table holds with 2D/3D high, and only then.
 */
struct innolux_pid_table {
	const char *name;
	struct display_timing timing;
	struct innolux_pid_range th;
	struct innolux_pid_range tv;
	struct innolux_pid_range frame_hz;
	struct innolux_pid_range line_hz;
	bool stereo;
};

/**
 * struct innolux_pid_delays - the minimum waits of the VCC sequence
 * @vcc_to_signal_ms: From VCC on to the first signal.
 * @signal_to_light_ms: From a valid picture to BLON high.
 * @dark_to_signal_off_ms: From BLON low to the end of the signal.
 * @signal_off_to_vcc_off_ms: From the end of the signal to VCC off.
 * @vcc_off_ms: From VCC off to VCC on.
 */
struct innolux_pid_delays {
	unsigned int vcc_to_signal_ms;
	unsigned int signal_to_light_ms;
	unsigned int dark_to_signal_off_ms;
	unsigned int signal_off_to_vcc_off_ms;
	unsigned int vcc_off_ms;
};

/**
 * struct innolux_pid_model - all that differs between panels
 * @name: The part number.
 * @tables: The timing tables; the first gives the preferred mode.
 * @num_tables: How many there are.
 * @positive_syncs: Both syncs are needed, and must be positive.
 * @vbyone: The signalling is V-by-One HS, and not LVDS.
 * @lanes: How many lanes or links share the pixels.
 * @bpc: Bits a colour.
 * @bus_format: The format when data-mapping is not given.
 * @mappings: The values that data-mapping may take.
 * @active_width_um: Width of the active area.
 * @active_height_um: Height of the active area.
 * @visible_width: Columns on the glass, for a bar that shows part of its raster.
 * @visible_height: Lines on the glass, likewise.
 * @has: INNOLUX_PID_HAS_* flags. A converter with no VBL runs from VCC.
 * @pwm_hz: The dimming frequency.
 * @duty_pct: The duty cycles that dim. 100 % is always allowed as well.
 * @delays: The waits of the VCC sequence.
 * @converter: The waits of the converter.
 */
struct innolux_pid_model {
	const char *name;
	const struct innolux_pid_table *tables;
	unsigned int num_tables;
	bool positive_syncs;
	bool vbyone;
	unsigned int lanes;
	unsigned int bpc;
	u32 bus_format;
	const char *mappings[4];
	u32 active_width_um;
	u32 active_height_um;
	u32 visible_width;
	u32 visible_height;
	unsigned int has;
	struct innolux_pid_range pwm_hz;
	struct innolux_pid_range duty_pct;
	struct innolux_pid_delays delays;
	struct innolux_pid_converter_delays converter;
#ifdef OUT_OF_TREE
	/** @min_start_mc: The coldest air in which it may start, in millidegrees Celsius. */
	int min_start_mc;
	/** @min_run_mc: The coldest in which it may run. */
	int min_run_mc;
#endif
};

extern const struct of_device_id innolux_pid_of_match[];

enum drm_mode_status innolux_pid_mode_check(const struct innolux_pid_model *model, bool stereo,
					    const struct drm_display_mode *mode,
					    char reason[INNOLUX_PID_REASON_SIZE]);
const struct innolux_pid_table *innolux_pid_mode_table(const struct innolux_pid_model *model,
						       bool stereo,
						       const struct drm_display_mode *mode);
void innolux_pid_table_mode(const struct innolux_pid_table *table, struct drm_display_mode *mode);
void innolux_pid_mode_set_size(const struct innolux_pid_model *model,
			       struct drm_display_mode *mode);

#endif
