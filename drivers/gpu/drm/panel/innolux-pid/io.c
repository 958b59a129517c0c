// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switching the pins and supplies of Innolux PID panels, and waiting in between
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>
#include <linux/string_choices.h>

#include "../panel-supply.h"
#include "io.h"

/* Outputs are requested with GPIOD_ASIS to keep a boot splash, so this sets the direction. */
int innolux_pid_set_gpio(struct device *dev, const char *name, struct gpio_desc *pin, bool on)
{
	int tries = INNOLUX_PID_TRIES, ret;

	if (!pin)
		return 0;

	do {
		ret = gpiod_direction_output(pin, on);
		if (ret)
			dev_err(dev, "cannot turn %s %s: %d\n", name, str_on_off(on), ret);
	} while (ret && --tries);

	return ret;
}

int innolux_pid_set_supply(struct device *dev, const char *name, struct regulator *supply, bool on)
{
	int tries = INNOLUX_PID_TRIES, ret;

	do {
		ret = on ? regulator_enable(supply) : panel_supply_disable(supply);
		if (ret)
			dev_err(dev, "cannot turn %s %s: %d\n", name, str_on_off(on), ret);
	} while (ret && --tries);

	return ret;
}

/* Sleeps until @wait_ms after @from, on the boot-time clock. */
void innolux_pid_sleep(ktime_t from, unsigned int wait_ms)
{
	ktime_t left = ktime_sub(ktime_add_ms(from, wait_ms), ktime_get_boottime());
	unsigned long left_us;

	if (left <= 0)
		return;

	/* fsleep() would not do, because it may oversleep by an eighth of the time. */
	left_us = ktime_to_us(left) + 1;
	usleep_range(left_us, left_us + 100);
}

/* Runs the work now. The queue must not be freezable, because suspend and resume need the work. */
void innolux_pid_timer_fire(struct innolux_pid_timer *timer)
{
	queue_work(system_highpri_wq, &timer->work);
}

static enum hrtimer_restart innolux_pid_timer_expired(struct hrtimer *hrtimer)
{
	innolux_pid_timer_fire(container_of(hrtimer, struct innolux_pid_timer, hrtimer));

	return HRTIMER_NORESTART;
}

/* KTIME_MAX means never. */
void innolux_pid_timer_set(struct innolux_pid_timer *timer, ktime_t due)
{
	if (due == KTIME_MAX)
		hrtimer_cancel(&timer->hrtimer);
	else
		hrtimer_start(&timer->hrtimer, due, HRTIMER_MODE_ABS);
}

void innolux_pid_timer_init(struct innolux_pid_timer *timer, work_func_t function)
{
	hrtimer_setup(&timer->hrtimer, innolux_pid_timer_expired, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	INIT_WORK(&timer->work, function);
}
