// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parsing and checking the device tree node of an Innolux PID panel
 */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include <drm/drm_of.h>

#include <video/of_display_timing.h>
#include <video/videomode.h>

#include "model.h"
#include "of.h"

#define INNOLUX_PID_BLON_PROPERTY	"backlight-enable-gpios"

static const struct {
	const char *property;
	const char *pin;
	unsigned int has;
	bool needs_blon;
} innolux_pid_properties[] = {
	{ INNOLUX_PID_BLON_PROPERTY, "BLON", INNOLUX_PID_HAS_CONVERTER },
	{ "pwms", "E_PWM", INNOLUX_PID_HAS_CONVERTER, true },
	{ "#cooling-cells", "BLON", INNOLUX_PID_HAS_CONVERTER, true },
	{ "backlight-supply", "VBL", INNOLUX_PID_HAS_VBL, true },
	{ "backlight-fault-gpios", "ERR", INNOLUX_PID_HAS_ERR, true },
	{ "data-mapping", "SELLVDS", INNOLUX_PID_HAS_SELLVDS },
	{ "vesa-select-gpios", "SELLVDS", INNOLUX_PID_HAS_SELLVDS },
	{ "local-dimming-gpios", "LD_EN", INNOLUX_PID_HAS_LD_EN },
	{ "stereo-gpios", "2D/3D", INNOLUX_PID_HAS_3D },
	{ "innolux,i2c-bus", "SCL", INNOLUX_PID_HAS_I2C },
	{ "firmware-name", "SCL", INNOLUX_PID_HAS_I2C },
};

static int innolux_pid_check_properties(struct innolux_pid_board *board, struct device_node *np)
{
	bool blon = of_property_present(np, INNOLUX_PID_BLON_PROPERTY);
	unsigned int i;

	/* The regulator core would provide a dummy, with which no power rule can be kept. */
	if (!of_property_present(np, "power-supply"))
		return dev_err_probe(board->dev, -EINVAL,
				     "power-supply: missing; it must name the regulator of VCC\n");

	for (i = 0; i < ARRAY_SIZE(innolux_pid_properties); i++) {
		const char *property = innolux_pid_properties[i].property;

		if (!of_property_present(np, property))
			continue;
		if (!(board->model->has & innolux_pid_properties[i].has))
			return dev_err_probe(board->dev, -EINVAL,
					     "%s: not allowed; the %s has no %s pin\n", property,
					     board->model->name, innolux_pid_properties[i].pin);
		if (innolux_pid_properties[i].needs_blon && !blon)
			return dev_err_probe(board->dev, -EINVAL, "%s: allowed only with %s\n",
					     property, INNOLUX_PID_BLON_PROPERTY);
	}

	if (of_property_present(np, "innolux,i2c-bus") != of_property_present(np, "firmware-name"))
		return dev_err_probe(board->dev, -EINVAL,
				     "firmware-name: give it together with innolux,i2c-bus\n");

	if (blon && of_property_present(np, "backlight"))
		return dev_err_probe(board->dev, -EINVAL, "backlight: give this or %s, not both\n",
				     INNOLUX_PID_BLON_PROPERTY);

	return 0;
}

static int innolux_pid_check_ports(struct innolux_pid_board *board, struct device_node *np)
{
	unsigned int links = board->model->vbyone ? 1 : board->model->lanes;
	struct device_node *ports __free(device_node) = of_get_child_by_name(np, "ports");
	unsigned int count = 0, odd = 0, even = 0, numbers = 0;
	struct device_node *port;

	for_each_child_of_node(ports ?: np, port) {
		u32 reg = 0;

		if (!of_node_name_eq(port, "port"))
			continue;

		of_property_read_u32(port, "reg", &reg);
		if (reg < links)
			numbers |= BIT(reg);
		if (of_property_read_bool(port, "dual-lvds-odd-pixels"))
			odd++;
		else if (of_property_read_bool(port, "dual-lvds-even-pixels"))
			even++;
		count++;
	}

	if (count == 1)
		return 0;
	if (links == 1)
		return dev_err_probe(board->dev, -EINVAL, "ports: %u given; the %s takes one\n",
				     count, board->model->name);
	if (count != links || numbers != BIT(links) - 1)
		return dev_err_probe(board->dev, -EINVAL,
				     "ports: %u given; the %s takes one, or port@0 to port@%u\n",
				     count, board->model->name, links - 1);
	if (links == 2 && (odd != 1 || even != 1))
		return dev_err_probe(board->dev, -EINVAL,
				     "ports: one needs dual-lvds-odd-pixels, the other dual-lvds-even-pixels\n");

	return 0;
}

static int innolux_pid_get_bus_format(struct innolux_pid_board *board, struct device_node *np)
{
	int format = drm_of_lvds_get_data_mapping(np);

	if (format < 0)
		return dev_err_probe(board->dev, format, "data-mapping: the kernel lacks it\n");

	board->bus_format = format;

	return 0;
}

static int innolux_pid_parse_mapping(struct innolux_pid_board *board, struct device_node *np)
{
	const char *const *mapping;
	const char *name = "";
	char allowed[48];
	int len = 0;

	board->bus_format = board->model->bus_format;
	if (!of_property_present(np, "data-mapping"))
		return 0;

	of_property_read_string(np, "data-mapping", &name);
	for (mapping = board->model->mappings; *mapping; mapping++) {
		if (!strcmp(name, *mapping))
			return innolux_pid_get_bus_format(board, np);
		len += scnprintf(allowed + len, sizeof(allowed) - len, "%s%s",
				 len ? ", " : "", *mapping);
	}

	return dev_err_probe(board->dev, -EINVAL, "data-mapping: \"%s\" given; the %s takes %.*s\n",
			     name, board->model->name, len, allowed);
}

static int innolux_pid_parse_timing(struct innolux_pid_board *board, struct device_node *np)
{
	struct device_node *node __free(device_node) = of_get_child_by_name(np, "panel-timing");
	struct device_node *ignored __free(device_node) =
		of_get_child_by_name(np, "display-timings");
	char reason[INNOLUX_PID_REASON_SIZE];
	struct display_timing timing;
	struct videomode vm;
	int ret;

	if (ignored)
		dev_warn(board->dev, "display-timings: ignored; give one timing as panel-timing\n");
	if (!node)
		return 0;

	ret = of_get_display_timing(np, "panel-timing", &timing);
	if (ret)
		return dev_err_probe(board->dev, ret,
				     "panel-timing: needs the clock, both sizes, and all porches and syncs\n");

	videomode_from_timing(&timing, &vm);
	if ((vm.hactive | vm.hfront_porch | vm.hsync_len | vm.hback_porch |
	     vm.vactive | vm.vfront_porch | vm.vsync_len | vm.vback_porch) > U16_MAX)
		return dev_err_probe(board->dev, -EINVAL,
				     "panel-timing: no length may be above %u\n", U16_MAX);
	if (vm.flags & DISPLAY_FLAGS_DE_LOW)
		return dev_err_probe(board->dev, -EINVAL, "panel-timing: de-active must be 1\n");

	drm_display_mode_from_videomode(&vm, &board->mode);
	drm_bus_flags_from_videomode(&vm, &board->bus_flags);
	if (innolux_pid_mode_check(board->model, false, &board->mode, NULL, reason) != MODE_OK)
		return dev_err_probe(board->dev, -EINVAL, "panel-timing: %s\n", reason);

	return 0;
}

/* Touches no hardware, so that nothing is powered if the node is wrong. */
int innolux_pid_parse(struct innolux_pid_board *board, struct device *dev,
		      const struct innolux_pid_model *model)
{
	struct device_node *np = dev->of_node;
	int ret;

	board->dev = dev;
	board->model = model;

	ret = drm_of_get_panel_orientation(np, &board->orientation);
	if (ret)
		return dev_err_probe(board->dev, ret, "rotation: must be 0, 90, 180 or 270\n");

	ret = innolux_pid_check_properties(board, np);
	if (ret)
		return ret;

	ret = innolux_pid_check_ports(board, np);
	if (ret)
		return ret;

	ret = innolux_pid_parse_mapping(board, np);
	if (ret)
		return ret;

	return innolux_pid_parse_timing(board, np);
}
