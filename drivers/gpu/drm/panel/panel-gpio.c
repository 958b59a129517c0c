// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIO helpers for panels and their transmitters
 */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/string.h>

#include "panel-gpio.h"

/* Get an optional GPIO, and name its property in the log if that fails. */
int panel_gpio_get(struct device *dev, const char *name, enum gpiod_flags flags,
		   struct gpio_desc **gpio)
{
	*gpio = devm_gpiod_get_optional(dev, name, flags);
	if (IS_ERR(*gpio))
		return dev_err_probe(dev, PTR_ERR(*gpio), "%s-gpios: cannot get the pin\n", name);

	return 0;
}
EXPORT_SYMBOL_GPL(panel_gpio_get);

/* A malformed property counts as present, so that gpiod_get() reports it later. */
static bool panel_gpio_chip_missing(struct device_node *np, const char *property)
{
	struct of_phandle_args args;
	struct gpio_device *chip;

	if (of_parse_phandle_with_args_map(np, property, "gpio", 0, &args))
		return false;

	chip = gpio_device_find_by_fwnode(of_fwnode_handle(args.np));
	of_node_put(args.np);
	if (chip)
		gpio_device_put(chip);

	return !chip;
}

/*
 * Defers the probe until all the device's GPIO controllers exist. Some of them turn
 * a GPIO into an input when it is released, which would end a boot splash. A probe
 * must therefore not defer after it has requested its first output.
 */
int panel_gpio_wait_for_chips(struct device *dev)
{
	struct device_node *np = dev->of_node;
	struct property *prop;

	for_each_property_of_node(np, prop)
		if (strstr(prop->name, "-gpio") && panel_gpio_chip_missing(np, prop->name))
			return dev_err_probe(dev, -EPROBE_DEFER, "%s: its chip is not there yet\n",
					     prop->name);

	return 0;
}
EXPORT_SYMBOL_GPL(panel_gpio_wait_for_chips);

/*
 * Requests an interrupt on both edges of an input. If the GPIO controller cannot
 * do that, this uses the edge towards @fault_level. @handler must be able to run
 * in any context. Returns an enum panel_gpio_edges, or -EPROBE_DEFER.
 */
int panel_gpio_request_irq(struct device *dev, const char *name,
			   struct gpio_desc *gpio, bool fault_level,
			   irq_handler_t handler, void *data)
{
	bool fault_is_high = gpiod_is_active_low(gpio) ? !fault_level : fault_level;
	unsigned long edge = fault_is_high ? IRQF_TRIGGER_RISING : IRQF_TRIGGER_FALLING;
	int irq = gpiod_to_irq(gpio), ret = irq;

	if (irq == -EPROBE_DEFER)
		return dev_err_probe(dev, irq, "%s-gpios: cannot get the interrupt\n", name);

	if (irq >= 0) {
		ret = devm_request_any_context_irq(dev, irq, handler,
						   IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING,
						   dev_name(dev), data);
		if (ret >= 0)
			return PANEL_GPIO_BOTH_EDGES;

		if (devm_request_any_context_irq(dev, irq, handler, edge, dev_name(dev),
						 data) >= 0) {
			dev_info(dev, "%s-gpios cannot interrupt on both edges (%d); using one\n",
				 name, ret);
			return PANEL_GPIO_FAULT_EDGE;
		}
	}

	dev_info(dev, "%s-gpios has no usable interrupt (%d), and will be polled\n", name, ret);

	return PANEL_GPIO_NO_EDGE;
}
EXPORT_SYMBOL_GPL(panel_gpio_request_irq);

MODULE_DESCRIPTION("GPIO helpers for panels and their transmitters");
MODULE_LICENSE("GPL");
