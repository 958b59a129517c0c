/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_SUPPLY_H__
#define __INNOLUX_PID_SUPPLY_H__

#include <linux/types.h>

struct device;
struct innolux_pid_delays;
struct innolux_pid_supply;
struct regulator;

bool innolux_pid_has_our_supply(struct device *dev);
struct innolux_pid_supply *innolux_pid_supply_attach(struct device *dev, struct regulator *vcc,
						     bool signal_stops_first);
void innolux_pid_supply_deduct(struct innolux_pid_supply *supply,
			       struct innolux_pid_delays *delays);
int innolux_pid_supply_register(void);
void innolux_pid_supply_unregister(void);

#endif
