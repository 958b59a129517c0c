/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __PANEL_SUPPLY_H__
#define __PANEL_SUPPLY_H__

struct device;
struct device_node;
struct regulator;

struct regulator *panel_supply_get(struct device *dev, struct device_node *consumer,
				   const char *id);
int panel_supply_disable(struct regulator *supply);

#endif
