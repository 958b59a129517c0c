// SPDX-License-Identifier: GPL-2.0-only
/*
 * Naming the mistakes in a panel's node. Upstream leaves these to the schema, but
 * few who build a module out of tree run that.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/string.h>

#include "../names.h"
#include "models.h"
#include "parts.h"
#include "rail.h"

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
	{ "vesa-select-gpios", "SELLVDS", INNOLUX_PID_HAS_SELLVDS },
	{ "local-dimming-gpios", "LD_EN", INNOLUX_PID_HAS_LD_EN },
	{ "stereo-gpios", "2D/3D", INNOLUX_PID_HAS_3D },
	{ "innolux,i2c-bus", "SCL", INNOLUX_PID_HAS_I2C },
	{ "firmware-name", "SCL", INNOLUX_PID_HAS_I2C },
};

static int innolux_pid_check_properties(struct device *dev, const struct innolux_pid_model *model)
{
	struct device_node *np = dev->of_node;
	bool blon = of_property_present(np, INNOLUX_PID_BLON_PROPERTY);
	unsigned int i;

	/* The regulator core would provide a dummy, with which no power rule can be kept. */
	if (!of_property_present(np, "power-supply"))
		return dev_err_probe(dev, -EINVAL,
				     "power-supply: missing; it must name the regulator of VCC\n");

	for (i = 0; i < ARRAY_SIZE(innolux_pid_properties); i++) {
		const char *property = innolux_pid_properties[i].property;

		if (!of_property_present(np, property))
			continue;
		if (!(model->pins & innolux_pid_properties[i].has))
			return dev_err_probe(dev, -EINVAL,
					     "%s: not allowed; the %s has no %s pin\n", property,
					     model->name, innolux_pid_properties[i].pin);
		if (innolux_pid_properties[i].needs_blon && !blon)
			return dev_err_probe(dev, -EINVAL, "%s: allowed only with %s\n",
					     property, INNOLUX_PID_BLON_PROPERTY);
	}

	if (of_property_present(np, "innolux,i2c-bus") != of_property_present(np, "firmware-name"))
		return dev_err_probe(dev, -EINVAL,
				     "firmware-name: give it together with innolux,i2c-bus\n");

	if (blon && of_property_present(np, "backlight"))
		return dev_err_probe(dev, -EINVAL, "backlight: give this or %s, not both\n",
				     INNOLUX_PID_BLON_PROPERTY);

	return 0;
}

static int innolux_pid_check_ports(struct device *dev, const struct innolux_pid_model *model)
{
	struct device_node *np = dev->of_node;
	unsigned int links = model->vbyone ? 1 : model->lanes;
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
		return dev_err_probe(dev, -EINVAL, "ports: %u given; the %s takes one\n",
				     count, model->name);
	if (count != links || numbers != BIT(links) - 1)
		return dev_err_probe(dev, -EINVAL,
				     "ports: %u given; the %s takes one, or port@0 to port@%u\n",
				     count, model->name, links - 1);
	if (links == 2 && (odd != 1 || even != 1))
		return dev_err_probe(dev, -EINVAL,
				     "ports: one needs dual-lvds-odd-pixels, the other dual-lvds-even-pixels\n");

	return 0;
}

/* A part of a name passes this search, but innolux_pid_parse() refuses it afterwards. */
static int innolux_pid_check_mapping(struct device *dev, const struct innolux_pid_model *model)
{
	const char *name;

	if (!model->mappings && of_property_present(dev->of_node, "data-mapping"))
		return dev_err_probe(dev, -EINVAL,
				     "data-mapping: not allowed; the %s takes no LVDS\n",
				     model->name);

	if (of_property_read_string(dev->of_node, "data-mapping", &name) ||
	    strstr(model->mappings, name))
		return 0;

	return dev_err_probe(dev, -EINVAL, "data-mapping: \"%s\" given; the %s takes %s\n", name,
			     model->name, model->mappings);
}

int innolux_pid_check_node(struct device *dev, const struct innolux_pid_model *model)
{
	struct device_node *ignored __free(device_node) =
		of_get_child_by_name(dev->of_node, "display-timings");
	int ret;

	if (ignored)
		dev_warn(dev, "display-timings: ignored; give one timing as panel-timing\n");

	ret = innolux_pid_check_properties(dev, model);
	if (ret)
		return ret;

	ret = innolux_pid_check_mapping(dev, model);
	if (ret)
		return ret;

	ret = innolux_pid_check_ports(dev, model);
	if (ret)
		return ret;

	ret = innolux_pid_check_voltage(dev, "power", "VCC", model->max_vcc_uv);
	if (ret)
		return ret;

	return innolux_pid_check_voltage(dev, "backlight", "VBL", model->max_vbl_uv);
}

/* Logs unknown properties, and optional ones that a board seldom leaves out on purpose. */
void innolux_pid_report_node(struct device *dev, const struct innolux_pid_model *model)
{
	static const char * const known[] = {
		"power-supply", "backlight", "backlight-supply", INNOLUX_PID_BLON_PROPERTY,
		"backlight-fault-gpios", "pwms", "#cooling-cells", "default-brightness",
		"data-mapping", "vesa-select-gpios", "local-dimming-gpios", "stereo-gpios",
		"rotation", "firmware-name", "innolux,i2c-bus", "innolux,ambient-zone",
		"innolux,delays-ms", "innolux,off-since-boot", NULL
	};

	node_report_unknown(dev, known, innolux_pid_described_by(dev, INNOLUX_PID_PANEL));

	if (of_property_present(dev->of_node, "default-brightness") &&
	    !of_property_present(dev->of_node, INNOLUX_PID_BLON_PROPERTY))
		dev_warn(dev, "default-brightness: ignored; it belongs in the node that has BLON\n");

	if (!(model->pins & INNOLUX_PID_HAS_CONVERTER) ||
	    of_property_present(dev->of_node, "backlight"))
		return;

	node_report_unwired(dev, INNOLUX_PID_BLON_PROPERTY, "nothing switches the backlight");
	if (!of_property_present(dev->of_node, INNOLUX_PID_BLON_PROPERTY))
		return;

	node_report_unwired(dev, "pwms", NODE_NO_PWM);
	if (model->pins & INNOLUX_PID_HAS_VBL)
		node_report_unwired(dev, "backlight-supply", NODE_NO_VBL);
	if (model->pins & INNOLUX_PID_HAS_ERR)
		node_report_unwired(dev, "backlight-fault-gpios", NODE_NO_ERR);
}
