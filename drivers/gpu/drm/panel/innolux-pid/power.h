/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_POWER_H__
#define __INNOLUX_PID_POWER_H__

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/notifier.h>

struct device;
struct gpio_desc;
struct innolux_pid_delays;
struct regulator;

/*
 * How long after VCC a timing controller may take to lower HTPDN or to answer on I2C.
 * Assumed, from public TV firmware for related panels, which waits up to 1200 ms.
 */
#define INNOLUX_PID_STARTUP_MS	1500

enum innolux_pid_power_state {
	INNOLUX_PID_VCC_OFF,		/* The driver has not enabled it. */
	INNOLUX_PID_VCC_INHERITED,	/* On since before the probe, maybe with a boot splash */
	INNOLUX_PID_VCC_ON,		/* The driver has turned it on. */
	INNOLUX_PID_VCC_STUCK,		/* It should be off, but that failed or was not safe. */
};

/* An input that selects something. It is low while VCC is off. */
struct innolux_pid_strap {
	struct gpio_desc *gpio;		/* NULL if the pin is not wired */
	bool level;			/* From the next power-on */
};

/* VCC and the straps. The owner serialises all calls that change something. */
struct innolux_pid_power {
	struct device *dev;
	struct regulator *vcc;
	struct innolux_pid_strap sellvds;
	struct innolux_pid_strap stereo;	/* The 2D/3D pin */
	enum innolux_pid_power_state state;
	struct notifier_block notifier;
	atomic64_t off_at;		/* When the rail last went off, whoever did that */
	ktime_t on_at;			/* When the driver enabled VCC */
};

/* The steps of the probe, in this order */
int innolux_pid_power_init(struct innolux_pid_power *power, struct device *dev, u32 bus_format);
int innolux_pid_power_get_outputs(struct innolux_pid_power *power);
int innolux_pid_power_take_over(struct innolux_pid_power *power);

int innolux_pid_power_on(struct innolux_pid_power *power, const struct innolux_pid_delays *delays);
void innolux_pid_power_off(struct innolux_pid_power *power, const struct innolux_pid_delays *delays,
			   ktime_t signal_off_at);
void innolux_pid_power_leave_on(struct innolux_pid_power *power);
void innolux_pid_power_wait_off_time(struct innolux_pid_power *power,
				     const struct innolux_pid_delays *delays);

static inline enum innolux_pid_power_state innolux_pid_power_state(struct innolux_pid_power *power)
{
	return READ_ONCE(power->state);
}

static inline ktime_t innolux_pid_power_off_since(struct innolux_pid_power *power)
{
	return atomic64_read(&power->off_at);
}

static inline ktime_t innolux_pid_power_on_since(struct innolux_pid_power *power)
{
	return power->on_at;
}

/* The time by which the timing controller must have started */
static inline ktime_t innolux_pid_power_ready_by(struct innolux_pid_power *power)
{
	return ktime_add_ms(power->on_at, INNOLUX_PID_STARTUP_MS);
}

static inline struct regulator *innolux_pid_power_supply(struct innolux_pid_power *power)
{
	return power->vcc;
}

#endif
