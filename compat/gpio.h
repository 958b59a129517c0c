/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What older kernels lack for GPIOs
 */

#ifndef __COMPAT_GPIO_H__
#define __COMPAT_GPIO_H__

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>

#ifndef HAVE_GPIO_DEVICE_FIND_BY_FWNODE
static inline int compat_gpio_chip_matches(struct gpio_chip *chip, void *fwnode)
{
#ifdef HAVE_GPIO_CHIP_OF_NODE
	return chip->of_node == to_of_node((struct fwnode_handle *)fwnode);
#elif defined(CONFIG_OF_GPIO)
	return chip->fwnode ? chip->fwnode == fwnode :
			      chip->parent && dev_fwnode(chip->parent) == fwnode;
#else
	return 0;
#endif
}

/* The result is good only for comparing with NULL, and has no reference. */
#define gpio_device_find_by_fwnode(fwnode) \
	((struct gpio_device *)gpiochip_find(fwnode, compat_gpio_chip_matches))
#define gpio_device_put(device) ((void)(device))
#endif

/*
 * Since Linux 6.15, gpiod_get_direction() WARNs if the controller has no get_direction hook, so
 * check for the hook first. gpiod_multi_set_value_cansleep() came in the same release, and serves
 * to detect such kernels.
 */
#ifdef HAVE_GPIOD_MULTI_SET_VALUE
static inline int compat_gpiod_get_direction(struct gpio_desc *gpio)
{
	return gpiod_to_chip(gpio)->get_direction ? gpiod_get_direction(gpio) : -EOPNOTSUPP;
}

#define gpiod_get_direction compat_gpiod_get_direction
#endif

#endif
