/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_IO_H__
#define __INNOLUX_PID_IO_H__

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/workqueue.h>

struct device;
struct regulator;

/*
 * DRM continues a sequence after a failed step, so a supply or GPIO that reports
 * an error is retried. The number of tries is assumed.
 */
#define INNOLUX_PID_TRIES		3

/*
 * A work item that runs at a given time on the boot-time clock. A delayed work would not
 * do, because the timer wheel may be late by an eighth of the delay.
 */
struct innolux_pid_timer {
	struct hrtimer hrtimer;
	struct work_struct work;
};

void innolux_pid_timer_init(struct innolux_pid_timer *timer, work_func_t function);
void innolux_pid_timer_set(struct innolux_pid_timer *timer, ktime_t due);
void innolux_pid_timer_fire(struct innolux_pid_timer *timer);

int innolux_pid_set_gpio(struct device *dev, const char *name, struct gpio_desc *pin, bool on);
int innolux_pid_set_supply(struct device *dev, const char *name, struct regulator *supply, bool on);
void innolux_pid_sleep(ktime_t from, unsigned int wait_ms);

#endif
