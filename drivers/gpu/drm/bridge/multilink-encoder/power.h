/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Supply, straps and PHYs of the multi-link encoder
 */

#ifndef __MULTILINK_ENCODER_POWER_H__
#define __MULTILINK_ENCODER_POWER_H__

#include <linux/gpio/consumer.h>

#include "link.h"

struct phy;
struct regulator;

/**
 * struct mle_power - the transmitter's hardware; its owner does the locking
 * @dev: The encoder's device.
 * @supply: The regulator that switches it.
 * @powerdown: The power-down pin. This and the next two are NULL if not wired.
 * @vesa_select: The format strap.
 * @swap: The odd/even strap.
 * @phys: One for each link, or none.
 * @num_phys: How many there are.
 * @phys_ready: How many of them, from the first, are initialised.
 * @phys_on: How many are powered.
 * @supply_on: @supply is held.
 */
struct mle_power {
	struct device *dev;
	struct regulator *supply;
	struct gpio_desc *powerdown;
	struct gpio_desc *vesa_select;
	struct gpio_desc *swap;
	struct phy *phys[MLE_MAX_LVDS_LINKS];
	unsigned int num_phys;
	unsigned int phys_ready;
	unsigned int phys_on;
	bool supply_on;
};

int mle_power_init(struct mle_power *power, struct device *dev, unsigned int phys);
int mle_power_get_outputs(struct mle_power *power, bool straps);
int mle_power_take_over(struct mle_power *power);
int mle_power_on(struct mle_power *power, const struct mle_link *link);
int mle_power_off(struct mle_power *power);

#endif
