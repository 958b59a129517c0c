/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The VCC sequence of Innolux PID panels
 */

#ifndef __INNOLUX_PID_POWER_H__
#define __INNOLUX_PID_POWER_H__

#include <linux/atomic.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "model.h"

struct gpio_desc;
struct innolux_pid_backlight;
struct innolux_pid_i2c;
struct regulator;

/**
 * enum innolux_pid_power_state - where VCC stands
 * @INNOLUX_PID_VCC_OFF: We do not hold it.
 * @INNOLUX_PID_VCC_INHERITED: It was on at probe, and DRM has yet to prepare the
 *	panel. The boot loader's signal may be running.
 * @INNOLUX_PID_VCC_ON: The panel is prepared.
 * @INNOLUX_PID_VCC_KEPT: It is between two modes of one commit, with no signal.
 * @INNOLUX_PID_VCC_STUCK: It should be off, but that was not possible or not safe.
 */
enum innolux_pid_power_state {
	INNOLUX_PID_VCC_OFF,
	INNOLUX_PID_VCC_INHERITED,
	INNOLUX_PID_VCC_ON,
	INNOLUX_PID_VCC_KEPT,
	INNOLUX_PID_VCC_STUCK,
};

/**
 * struct innolux_pid_power - VCC and the straps
 * @dev: The panel's device.
 * @backlight: The light, which needs VCC and goes before it.
 * @i2c: The I2C commands, likewise.
 * @vcc: The regulator that switches VCC.
 * @sellvds: The SELLVDS pin; NULL if it is not wired.
 * @stereo_pin: The 2D/3D pin, likewise. Others may look whether it is.
 * @vesa: The level for SELLVDS.
 * @notifier: Hears of the rail going off, whoever did it.
 * @off_at: When it last did.
 * @expiry: Turns a VCC that was kept off, if the next mode does not come.
 * @lock: Protects the rest, VCC and the straps. It is held through the waits,
 *	so those who only look at the rest do without it.
 * @state: Where VCC stands.
 * @delays: The waits of this cycle.
 * @on_at: When we took VCC.
 * @stereo: The level for 2D/3D.
 */
struct innolux_pid_power {
	struct device *dev;
	struct innolux_pid_backlight *backlight;
	struct innolux_pid_i2c *i2c;
	struct regulator *vcc;
	struct gpio_desc *sellvds;
	struct gpio_desc *stereo_pin;
	bool vesa;
	struct notifier_block notifier;
	atomic64_t off_at;
#ifdef HAVE_PANEL_LINK
	/** @signal_stuck: The transmitter says that it could not end the signal. */
	bool signal_stuck;
#endif
	struct delayed_work expiry;

	struct mutex lock; /* see above */
	enum innolux_pid_power_state state;
	struct innolux_pid_delays delays;
	ktime_t on_at;
	bool stereo;
};

/* For the probe, in this order, and its undoing */
int innolux_pid_power_init(struct innolux_pid_power *power, struct device *dev,
			   struct innolux_pid_backlight *backlight, struct innolux_pid_i2c *i2c,
			   const struct innolux_pid_delays *delays, u32 bus_format);
int innolux_pid_power_get_outputs(struct innolux_pid_power *power);
int innolux_pid_power_start(struct innolux_pid_power *power);
void innolux_pid_power_stop(struct innolux_pid_power *power);

int innolux_pid_power_on(struct innolux_pid_power *power, const struct innolux_pid_delays *delays);
bool innolux_pid_power_enable(struct innolux_pid_power *power,
			      const struct innolux_pid_table *table);
void innolux_pid_power_disable(struct innolux_pid_power *power, bool mode_change);
#ifdef HAVE_PANEL_LINK
void innolux_pid_power_signal_stopping(struct innolux_pid_power *power);
void innolux_pid_power_signal_stuck(struct innolux_pid_power *power);
#endif
void innolux_pid_power_off(struct innolux_pid_power *power);
void innolux_pid_power_keep(struct innolux_pid_power *power);
int innolux_pid_power_suspend(struct innolux_pid_power *power);
void innolux_pid_power_shutdown(struct innolux_pid_power *power);

enum innolux_pid_power_state innolux_pid_power_state(struct innolux_pid_power *power);
bool innolux_pid_power_prepared(struct innolux_pid_power *power);
struct innolux_pid_delays innolux_pid_power_delays(struct innolux_pid_power *power);
bool innolux_pid_power_get_stereo(struct innolux_pid_power *power);
#ifdef OUT_OF_TREE
int innolux_pid_power_set_stereo(struct innolux_pid_power *power, bool on);
#endif

#endif
