/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef __INNOLUX_PID_POWER_H__
#define __INNOLUX_PID_POWER_H__

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/notifier.h>

struct device;
struct gpio_desc;
struct regulator;

/* An input of the panel that selects a format. It must be low while VCC is off. */
struct innolux_pid_strap {
	struct gpio_desc *gpio;		/* NULL if the pin is not wired */
	bool level;			/* The level that the pin gets at the next power-on */
};

/* VCC and the straps. The owner serialises all calls that change something. */
struct innolux_pid_power {
	struct device *dev;
	struct regulator *vcc;
	struct innolux_pid_strap sellvds;
	struct innolux_pid_strap stereo;	/* The 2D/3D pin */
	bool found_on;			/* VCC was on before the probe. */
	struct notifier_block notifier;
	atomic64_t off_at;		/* When the rail last went off, whoever did that */
	atomic_t cycles;		/* How often the rail has come on */
};

/* The steps of the probe, in this order */
int innolux_pid_power_init(struct innolux_pid_power *power, struct device *dev, const char *id,
			   u32 bus_format);
int innolux_pid_power_get_outputs(struct innolux_pid_power *power);
int innolux_pid_power_take_over(struct innolux_pid_power *power);

int innolux_pid_power_set_vcc(struct innolux_pid_power *power, bool on);
int innolux_pid_power_set_straps(struct innolux_pid_power *power, bool on);
ktime_t innolux_pid_power_off_since(struct innolux_pid_power *power);

#endif
