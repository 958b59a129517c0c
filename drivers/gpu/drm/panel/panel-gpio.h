/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * GPIOs on whatever chip a board has, for panels and their transmitters
 */

#ifndef __PANEL_GPIO_H__
#define __PANEL_GPIO_H__

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/of.h>
#include <linux/string.h>

/* A property that is wrong is left for gpiod_get() to complain of. */
static inline bool panel_gpio_chip_missing(struct device_node *np, const char *property)
{
#ifdef HAVE_GPIO_DEVICE_FIND_BY_FWNODE
	struct of_phandle_args args;
	struct gpio_device *chip;

	if (of_parse_phandle_with_args_map(np, property, "gpio", 0, &args))
		return false;

	chip = gpio_device_find_by_fwnode(of_fwnode_handle(args.np));
	of_node_put(args.np);
	if (chip)
		gpio_device_put(chip);

	return !chip;
#else
	return of_get_named_gpio(np, property, 0) == -EPROBE_DEFER;
#endif
}

/**
 * panel_gpio_wait_for_chips() - defer the probe until each of its pins has a chip
 * @dev: the consumer
 *
 * Some chips make an input of a pin that is given back, which ends a splash
 * screen. So a probe takes its outputs last, when nothing is left to defer it.
 *
 * Return: 0 or -EPROBE_DEFER.
 */
static inline int panel_gpio_wait_for_chips(struct device *dev)
{
	struct property *prop;

	for_each_property_of_node(dev->of_node, prop)
		if (strstr(prop->name, "-gpio") && panel_gpio_chip_missing(dev->of_node, prop->name))
			return dev_err_probe(dev, -EPROBE_DEFER, "%s: its chip is not there yet\n",
					     prop->name);

	return 0;
}

/**
 * enum panel_gpio_edges - which changes of an input interrupt
 * @PANEL_GPIO_NO_EDGE: None; it has to be polled.
 * @PANEL_GPIO_FAULT_EDGE: Only the one that brings bad news.
 * @PANEL_GPIO_BOTH_EDGES: All.
 */
enum panel_gpio_edges {
	PANEL_GPIO_NO_EDGE,
	PANEL_GPIO_FAULT_EDGE,
	PANEL_GPIO_BOTH_EDGES,
};

/**
 * panel_gpio_request_irq() - get the best interrupt that an input has
 * @dev: the consumer, which manages the interrupt
 * @name: the property, less "-gpios"
 * @pin: the input
 * @fault_level: the logical level that is bad news
 * @handler: runs in any context
 * @data: its argument
 *
 * Return: An &enum panel_gpio_edges, or -EPROBE_DEFER.
 */
static inline int panel_gpio_request_irq(struct device *dev, const char *name, struct gpio_desc *pin,
					 bool fault_level, irq_handler_t handler, void *data)
{
	unsigned long edge = fault_level != !!gpiod_is_active_low(pin) ? IRQF_TRIGGER_RISING :
								   IRQF_TRIGGER_FALLING;
	int irq = gpiod_to_irq(pin), ret = irq;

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
			dev_info(dev, "%s-gpios cannot interrupt on both edges (%d); one will do\n",
				 name, ret);
			return PANEL_GPIO_FAULT_EDGE;
		}
	}

	dev_info(dev, "%s-gpios has no interrupt that serves (%d), and will be polled\n",
		 name, ret);

	return PANEL_GPIO_NO_EDGE;
}

/* As gpiod_get_direction(), which warns of a chip that cannot tell. */
static inline int panel_gpio_direction(struct gpio_desc *pin)
{
	return gpiod_to_chip(pin)->get_direction ? gpiod_get_direction(pin) : -EOPNOTSUPP;
}

#endif
