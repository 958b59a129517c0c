/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pins, supplies and waits of Innolux PID panels
 */

#ifndef __INNOLUX_PID_IO_H__
#define __INNOLUX_PID_IO_H__

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

struct device;
struct regulator;

/*
 * DRM carries on with a sequence whose step failed, so a supply or pin that
 * reports an error is tried again. That this many tries will do is assumed.
 */
#define INNOLUX_PID_TRIES		3

int innolux_pid_set_gpio(struct device *dev, const char *name, struct gpio_desc *pin, bool on);
int innolux_pid_set_supply(struct device *dev, const char *name, struct regulator *supply, bool on);
void innolux_pid_sleep(ktime_t from, unsigned int wait_ms);

#endif
