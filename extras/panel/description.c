// SPDX-License-Identifier: GPL-2.0-only
/*
 * Building a model from its description in the device tree; see innolux,pid-panel.yaml
 *
 * Nothing that protects hardware has a default. Each function here returns whether all is well,
 * and otherwise leaves the first mistake in the description's error.
 */

#include <linux/cleanup.h>
#include <linux/export.h>
#include <linux/log2.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include <kunit/visibility.h>

#include "delays.h"
#include "description.h"

#define MAX_ACTIVE	8192
#define MIN_UV		3000000
#define MAX_UV		60000000

const char * const innolux_pid_suffixes[] = {
	[INNOLUX_PID_PANEL] = "",
	[INNOLUX_PID_BACKLIGHT] = "-backlight",
	[INNOLUX_PID_SUPPLY] = "-supply",
};

const char * const innolux_pid_description_names[] = {
	"width-mm", "height-mm", "innolux,lvds-links", "innolux,vbyone-lanes",
	"innolux,bits-per-color", "innolux,data-mappings", "innolux,positive-syncs",
	"innolux,visible-area", "innolux,pins", "innolux,delays-ms", "innolux,ambient-millicelsius",
	"innolux,vcc-max-microvolt", "innolux,vbl-max-microvolt", "innolux,pwm-range-hz",
	"innolux,duty-range-percent", "innolux,converter-delays-ms", "innolux,led-life-hours", NULL
};

/* In the order of the INNOLUX_PID_HAS_* flags */
static const char * const innolux_pid_pins[] = {
	"BLON", "VBL", "ERR", "SELLVDS", "LD_EN", "2D/3D", "SCL",
};

static const struct {
	const char *name;
	u32 bus_format;
	unsigned int bpc;
} innolux_pid_mappings[] = {
	{ "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8 },
	{ "jeida-30", MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA, 10 },
	{ "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8 },
	{ "vesa-30", MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG, 10 },
};

static __printf(2, 3) bool refuse(struct innolux_pid_description *desc, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(desc->error, sizeof(desc->error), format, args);
	va_end(args);

	return false;
}

/* Reads exactly @count cells, each from @min to @max. */
static bool read_cells(struct innolux_pid_description *desc, const struct device_node *np,
		       const char *name, u32 *cells, unsigned int count, int min, int max)
{
	int length;

	if (!of_find_property(np, name, &length))
		return refuse(desc, "%s: missing", name);
	if (length != count * sizeof(u32) || of_property_read_u32_array(np, name, cells, count))
		return refuse(desc, "%s: must have %u cell%s", name, count, count > 1 ? "s" : "");

	for (; count--; cells++)
		if ((int)*cells < min || (int)*cells > max)
			return refuse(desc, "%s: %d given; it must be %d to %d", name, *cells, min,
				      max);

	return true;
}

static bool read_ascending(struct innolux_pid_description *desc, const struct device_node *np,
			   const char *name, u32 *cells, unsigned int count, int min, int max)
{
	if (!read_cells(desc, np, name, cells, count, min, max))
		return false;

	while (--count)
		if ((int)cells[count] < (int)cells[count - 1])
			return refuse(desc, "%s: %d is below the %d before it", name, cells[count],
				      cells[count - 1]);

	return true;
}

static bool read_range(struct innolux_pid_description *desc, const struct device_node *np,
		       const char *name, struct innolux_pid_range *range, u16 min, u16 max)
{
	u32 cells[2];

	if (!read_ascending(desc, np, name, cells, ARRAY_SIZE(cells), min, max))
		return false;

	*range = (struct innolux_pid_range){ cells[0], cells[1] };

	return true;
}

/* As in any display timing, this is one cell, or the minimum, typical and maximum value. */
static bool read_entry(struct innolux_pid_description *desc, const struct device_node *np,
		       const char *name, struct timing_entry *entry, int min, int max)
{
	unsigned int count = of_property_count_u32_elems(np, name) == 1 ? 1 : 3;
	u32 cells[3];

	if (!read_ascending(desc, np, name, cells, count, min, max))
		return false;

	*entry = (struct timing_entry){ cells[0], cells[count / 2], cells[count - 1] };

	return true;
}

static bool read_active(struct innolux_pid_description *desc, const struct device_node *np,
			const char *name, struct timing_entry *entry)
{
	if (!read_cells(desc, np, name, &entry->typ, 1, 1, MAX_ACTIVE))
		return false;

	entry->min = entry->typ;
	entry->max = entry->typ;

	return true;
}

/* The name is the first compatible without its vendor and its suffix, in capitals. */
static bool parse_name(struct innolux_pid_description *desc, const struct device_node *np,
		       const char *suffix)
{
	const char *compatible = "", *part;
	int length;

	of_property_read_string(np, "compatible", &compatible);
	part = strchr(compatible, ',');
	length = part ? strlen(++part) - strlen(suffix) : 0;
	if (length < 1 || length >= sizeof(desc->name) || strcmp(part + length, suffix) ||
	    strspn(part, "abcdefghijklmnopqrstuvwxyz0123456789.+_-") < length ||
	    strstarts(compatible, "innolux,pid-"))
		return refuse(desc,
			      "compatible: must start with \"vendor,part%s\", in lower case, with a part of up to %zu characters",
			      suffix, sizeof(desc->name) - 1);

	strscpy(desc->name, part, length + 1);
	string_upper(desc->name, desc->name);
	desc->model.name = desc->name;

	return true;
}

static bool parse_pins(struct innolux_pid_description *desc, const struct device_node *np)
{
	int count = of_property_count_strings(np, "innolux,pins"), pin;
	unsigned int *pins = &desc->model.pins;
	const char *name;

	if (!of_property_present(np, "innolux,pins"))
		return true;
	if (count < 1)
		return refuse(desc, "innolux,pins: must be a list of names");

	while (count--) {
		of_property_read_string_index(np, "innolux,pins", count, &name);
		pin = match_string(innolux_pid_pins, ARRAY_SIZE(innolux_pid_pins), name);
		if (pin < 0 || *pins & BIT(pin))
			return refuse(desc, "innolux,pins: \"%.20s\" is %s", name,
				      pin < 0 ? "unknown" : "repeated");
		*pins |= BIT(pin);
	}

	if (*pins & (INNOLUX_PID_HAS_VBL | INNOLUX_PID_HAS_ERR) &&
	    !(*pins & INNOLUX_PID_HAS_CONVERTER))
		return refuse(desc, "innolux,pins: VBL and ERR need BLON");

	return true;
}

static bool parse_converter(struct innolux_pid_description *desc, const struct device_node *np)
{
	struct innolux_pid_model *model = &desc->model;
	u32 ms[4];

	/* This is assumed for a backlight of another driver, as for the V500DK1-P01's. */
	desc->converter.blon_edge_ms = 100;
	if (!(model->pins & INNOLUX_PID_HAS_CONVERTER))
		return true;

	if (!read_range(desc, np, "innolux,pwm-range-hz", &model->pwm_hz, 50, 50000) ||
	    !read_range(desc, np, "innolux,duty-range-percent", &model->duty_pct, 1, 100) ||
	    !read_cells(desc, np, "innolux,converter-delays-ms", ms, ARRAY_SIZE(ms), 1,
			INNOLUX_PID_MAX_DELAY_MS))
		return false;
	if (model->duty_pct.min == model->duty_pct.max)
		return refuse(desc, "innolux,duty-range-percent: the two must differ");

	desc->converter = (struct innolux_pid_converter_delays){
		.vbl_to_pwm_ms = ms[0],
		.pwm_to_blon_ms = ms[1],
		.blon_off_ms = ms[2],
		.blon_edge_ms = ms[3],
	};

	if (of_property_present(np, "innolux,led-life-hours") &&
	    !read_cells(desc, np, "innolux,led-life-hours", &model->led_hours, 1, 1, 500000))
		return false;

	return !(model->pins & INNOLUX_PID_HAS_VBL) ||
	       read_cells(desc, np, "innolux,vbl-max-microvolt", (u32 *)&model->max_vbl_uv, 1,
			  MIN_UV, MAX_UV);
}

static bool parse_delays(struct innolux_pid_description *desc, const struct device_node *np)
{
	u32 ms[INNOLUX_PID_NUM_DELAYS];

	if (!read_cells(desc, np, "innolux,delays-ms", ms, ARRAY_SIZE(ms), 1,
			INNOLUX_PID_MAX_DELAY_MS))
		return false;

	desc->delays = innolux_pid_delays_of(ms);

	return true;
}

static bool parse_temperatures(struct innolux_pid_description *desc, const struct device_node *np)
{
	struct innolux_pid_model *model = &desc->model;
	u32 mc[4];

	if (!read_ascending(desc, np, "innolux,ambient-millicelsius", mc, ARRAY_SIZE(mc), -60000,
			    125000))
		return false;
	if (mc[2] == mc[3])
		return refuse(desc, "innolux,ambient-millicelsius: the last must be the highest");

	model->min_storage_mc = mc[0];
	model->min_run_mc = mc[1];
	model->min_start_mc = mc[2];
	model->max_run_mc = mc[3];

	return true;
}

static bool parse_mappings(struct innolux_pid_description *desc, const struct device_node *np)
{
	const char *property = "innolux,data-mappings", *name;
	int count = of_property_count_strings(np, property), i, m;
	struct innolux_pid_model *model = &desc->model;

	if (count < 1)
		return refuse(desc, "%s: missing; it must list the LVDS formats", property);
	if (count > 1 && !(model->pins & INNOLUX_PID_HAS_SELLVDS))
		return refuse(desc, "%s: more than one needs the pin SELLVDS", property);

	for (i = 0; i < count; i++) {
		of_property_read_string_index(np, property, i, &name);
		for (m = 0; m < ARRAY_SIZE(innolux_pid_mappings); m++)
			if (!strcmp(name, innolux_pid_mappings[m].name))
				break;
		if (m == ARRAY_SIZE(innolux_pid_mappings) || strstr(desc->mappings, name))
			return refuse(desc, "%s: \"%.20s\" is unknown or repeated", property, name);
		if (i ? innolux_pid_mappings[m].bpc > model->bpc :
			innolux_pid_mappings[m].bpc != model->bpc)
			return refuse(desc, "%s: %s does not suit %u bits per color", property,
				      name, model->bpc);

		if (i)
			strlcat(desc->mappings, ", ", sizeof(desc->mappings));
		else
			model->bus_format = innolux_pid_mappings[m].bus_format;
		strlcat(desc->mappings, name, sizeof(desc->mappings));
	}
	model->mappings = desc->mappings;

	return true;
}

static bool parse_link(struct innolux_pid_description *desc, const struct device_node *np)
{
	struct innolux_pid_model *model = &desc->model;
	const char *name;

	model->vbyone = of_property_present(np, "innolux,vbyone-lanes");
	model->positive_syncs = of_property_present(np, "innolux,positive-syncs");
	if (model->vbyone == of_property_present(np, "innolux,lvds-links"))
		return refuse(desc, "innolux,lvds-links: give either this or innolux,vbyone-lanes");

	name = model->vbyone ? "innolux,vbyone-lanes" : "innolux,lvds-links";
	if (!read_cells(desc, np, name, &model->lanes, 1, 1, model->vbyone ? 8 : 4) ||
	    !read_cells(desc, np, "innolux,bits-per-color", &model->bpc, 1, 8, 10))
		return false;
	if (!is_power_of_2(model->lanes))
		return refuse(desc, "%s: %u given; it must be a power of two", name, model->lanes);
	if (model->bpc == 9)
		return refuse(desc, "innolux,bits-per-color: must be 8 or 10");

	if (!model->vbyone)
		return parse_mappings(desc, np);
	if (of_property_present(np, "innolux,data-mappings"))
		return refuse(desc, "innolux,data-mappings: not allowed for V-by-One");
	if (model->pins & INNOLUX_PID_HAS_SELLVDS)
		return refuse(desc, "innolux,pins: SELLVDS needs LVDS");

	model->bus_format = model->bpc == 10 ? MEDIA_BUS_FMT_RGB101010_1X30 :
					       MEDIA_BUS_FMT_RGB888_1X24;

	return true;
}

static bool parse_size(struct innolux_pid_description *desc, const struct device_node *np)
{
	struct innolux_pid_model *model = &desc->model;
	u32 width_mm, height_mm, visible[2] = {};

	if (!read_cells(desc, np, "width-mm", &width_mm, 1, 1, 10000) ||
	    !read_cells(desc, np, "height-mm", &height_mm, 1, 1, 10000))
		return false;
	if (of_property_present(np, "innolux,visible-area") &&
	    !read_cells(desc, np, "innolux,visible-area", visible, 2, 1, MAX_ACTIVE))
		return false;

	model->active_width_um = width_mm * 1000;
	model->active_height_um = height_mm * 1000;
	model->visible_width = visible[0];
	model->visible_height = visible[1];

	return true;
}

static bool read_table(struct innolux_pid_description *desc, const struct device_node *np,
		       struct innolux_pid_table *table)
{
	struct display_timing *t = &table->timing;
	u32 line_hz[2] = {};

	if (of_property_read_string(np, "label", &table->name) || !*table->name ||
	    strlen(table->name) >= INNOLUX_PID_NAME_SIZE)
		return refuse(desc, "label: must be a name of 1 to %u bytes",
			      INNOLUX_PID_NAME_SIZE - 1);

	if (!read_entry(desc, np, "clock-frequency", &t->pixelclock, 1000000, 2000000000) ||
	    !read_active(desc, np, "hactive", &t->hactive) ||
	    !read_entry(desc, np, "hfront-porch", &t->hfront_porch, 0, U16_MAX) ||
	    !read_entry(desc, np, "hsync-len", &t->hsync_len, 0, U16_MAX) ||
	    !read_entry(desc, np, "hback-porch", &t->hback_porch, 0, U16_MAX) ||
	    !read_active(desc, np, "vactive", &t->vactive) ||
	    !read_entry(desc, np, "vfront-porch", &t->vfront_porch, 0, U16_MAX) ||
	    !read_entry(desc, np, "vsync-len", &t->vsync_len, 0, U16_MAX) ||
	    !read_entry(desc, np, "vback-porch", &t->vback_porch, 0, U16_MAX) ||
	    !read_range(desc, np, "innolux,htotal-range", &table->th, 1, U16_MAX) ||
	    !read_range(desc, np, "innolux,vtotal-range", &table->tv, 1, U16_MAX) ||
	    !read_range(desc, np, "innolux,frame-range-hz", &table->frame_hz, 1, 500))
		return false;
	if (of_property_present(np, "innolux,line-range-hz") &&
	    !read_ascending(desc, np, "innolux,line-range-hz", line_hz, 2, 1000, 1000000))
		return false;

	t->flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH | DISPLAY_FLAGS_DE_HIGH;
	table->line_hz.min = line_hz[0];
	table->line_hz.max = line_hz[1];
	table->stereo = of_property_present(np, "innolux,stereo");

	return true;
}

/* Reads the node @np as the model's next table. */
static bool add_table(struct innolux_pid_description *desc, const struct device_node *np)
{
	struct innolux_pid_model *model = &desc->model;
	struct innolux_pid_table *table = &desc->tables[model->num_tables];
	const struct display_timing *t = &table->timing;
	char reason[INNOLUX_PID_REASON_SIZE];
	unsigned int htotal, vtotal, i;
	struct drm_display_mode mode;

	if (!read_table(desc, np, table))
		return false;

	for (i = 0; i < model->num_tables; i++)
		if (!strcmp(desc->tables[i].name, table->name))
			return refuse(desc, "label: \"%s\" is repeated", table->name);
	if (t->hactive.typ % model->lanes)
		return refuse(desc, "hactive: %u pixels do not divide by %u", t->hactive.typ,
			      model->lanes);
	if (table->th.min % model->lanes || table->th.max % model->lanes)
		return refuse(desc, "innolux,htotal-range: both must divide by %u pixels",
			      model->lanes);
	if (model->visible_width > t->hactive.typ || model->visible_height > t->vactive.typ)
		return refuse(desc, "innolux,visible-area: is larger than the raster");

	/* A mode has only 16 bits for a total. */
	htotal = t->hactive.typ + t->hfront_porch.typ + t->hsync_len.typ + t->hback_porch.typ;
	vtotal = t->vactive.typ + t->vfront_porch.typ + t->vsync_len.typ + t->vback_porch.typ;
	if (htotal > U16_MAX || vtotal > U16_MAX)
		return refuse(desc, "timing-tables: a typical total is above %u", U16_MAX);

	table->th.min /= model->lanes;
	table->th.max /= model->lanes;
	model->num_tables++;

	innolux_pid_table_mode(table, &mode);
	if (innolux_pid_mode_check(model, BIT(model->num_tables - 1), &mode, NULL,
				   reason) != MODE_OK)
		return refuse(desc, "timing-tables: the typical mode is illegal: %s", reason);

	return true;
}

static bool parse_table(struct innolux_pid_description *desc, const struct device_node *np)
{
	size_t length;

	if (add_table(desc, np))
		return true;

	length = strlen(desc->error);
	snprintf(desc->error + length, sizeof(desc->error) - length, " (in %s)",
		 kbasename(np->full_name));

	return false;
}

/* The first table gives the preferred mode, so the native one is read first. */
static bool parse_tables(struct innolux_pid_description *desc, const struct device_node *np)
{
	struct device_node *timings __free(device_node) = of_get_child_by_name(np, "timing-tables");
	int count = timings ? of_get_child_count(timings) : 0;
	struct innolux_pid_model *model = &desc->model;
	struct device_node *child;
	bool stereo = false, good = true;
	u32 native = 0;
	int round;

	if (count < 1 || count > INNOLUX_PID_MAX_TABLES)
		return refuse(desc, "timing-tables: %d tables given; there must be 1 to %u",
			      count, INNOLUX_PID_MAX_TABLES);
	if (of_property_read_u32(timings, "native-mode", &native) && count > 1)
		return refuse(desc, "native-mode: missing; it must name the preferred table");

	model->tables = desc->tables;
	for (round = 0; good && round < 2; round++) {
		for_each_child_of_node(timings, child)
			if (good && (!native || child->phandle == native) == !round)
				good = parse_table(desc, child);
		if (good && (!model->num_tables || model->tables->stereo))
			return refuse(desc, "native-mode: must name a table that is not for 3D");
	}
	if (!good)
		return false;

	while (count--)
		stereo |= model->tables[count].stereo;
	if (stereo != !!(model->pins & INNOLUX_PID_HAS_3D))
		return refuse(desc, "innolux,stereo: this and the pin 2D/3D need each other");

	return true;
}

/* Fills in @desc, which must be all zero. */
bool innolux_pid_parse_description(struct innolux_pid_description *desc,
				   const struct device_node *np, enum innolux_pid_kind kind)
{
	struct innolux_pid_model *model = &desc->model;

	model->delays = &desc->delays;
	model->converter = &desc->converter;

	if (!parse_name(desc, np, innolux_pid_suffixes[kind]) ||
	    !read_cells(desc, np, "innolux,vcc-max-microvolt", (u32 *)&model->max_vcc_uv, 1, MIN_UV,
			MAX_UV))
		return false;
	if (kind == INNOLUX_PID_SUPPLY)
		return parse_delays(desc, np);

	if (!parse_pins(desc, np) || !parse_converter(desc, np))
		return false;
	if (kind == INNOLUX_PID_BACKLIGHT)
		return model->pins & INNOLUX_PID_HAS_CONVERTER ||
		       refuse(desc, "innolux,pins: must have BLON");

	return parse_delays(desc, np) && parse_temperatures(desc, np) && parse_link(desc, np) &&
	       parse_size(desc, np) && parse_tables(desc, np);
}
EXPORT_SYMBOL_IF_KUNIT(innolux_pid_parse_description);
