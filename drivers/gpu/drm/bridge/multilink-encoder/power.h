/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __MULTILINK_ENCODER_POWER_H__
#define __MULTILINK_ENCODER_POWER_H__

#include <linux/gpio/consumer.h>

#include "link.h"

struct phy;
struct regulator;

/* The transmitter's hardware. The owner does the locking. */
struct mle_power {
	struct device *dev;
	struct regulator *supply;
	struct gpio_desc *powerdown;	/* This and the two straps are NULL if not wired. */
	struct gpio_desc *vesa_select;
	struct gpio_desc *swap;
	struct phy *phys[MLE_MAX_LVDS_LINKS];
	unsigned int num_phys;		/* One for each link, or none */
	unsigned int phys_ready;	/* How many PHYs, from the first on, are initialised */
	unsigned int phys_on;		/* How many PHYs are powered */
	bool supply_on;			/* The driver has enabled the supply. */
};

int mle_power_init(struct mle_power *power, struct device *dev, unsigned int phys);
int mle_power_get_outputs(struct mle_power *power, bool straps);
int mle_power_take_over(struct mle_power *power);
int mle_power_enable_supply(struct mle_power *power);
int mle_power_on(struct mle_power *power, const struct mle_link *link);
int mle_power_off(struct mle_power *power);

/* Whether the transmitter can have its supply without sending */
static inline bool mle_power_has_standby(struct mle_power *power)
{
	return power->powerdown;
}

#endif
