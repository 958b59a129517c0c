/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __PANEL_GPIO_H__
#define __PANEL_GPIO_H__

#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>

/* The edges of an input that raise an interrupt */
enum panel_gpio_edges {
	PANEL_GPIO_NO_EDGE,	/* The input has to be polled. */
	PANEL_GPIO_FAULT_EDGE,	/* Only the edge that signals a fault */
	PANEL_GPIO_BOTH_EDGES,
};

int panel_gpio_get(struct device *dev, const char *name, enum gpiod_flags flags,
		   struct gpio_desc **gpio);
int panel_gpio_wait_for_chips(struct device *dev);
int panel_gpio_request_irq(struct device *dev, const char *name, struct gpio_desc *gpio,
			   bool fault_level, irq_handler_t handler, void *data);

#endif
