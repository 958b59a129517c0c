// SPDX-License-Identifier: GPL-2.0-only
/*
 * The VCC sequence of Innolux PID panels
 *
 * VCC comes before any signal and goes after it, every input is low while it is
 * off, and once off it stays off for a while.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/regulator/consumer.h>

#include "../panel-gpio.h"
#include "../panel-supply.h"
#include "backlight.h"
#include "i2c.h"
#include "io.h"
#include "power.h"

/*
 * A panel may be powered without a signal for 210 ms, which is assumed. This
 * leaves the transmitter time to start, or us time to turn VCC off.
 */
#define INNOLUX_PID_KEEP_MS	150

/* On a shared rail it may be another consumer that really turns VCC off. */
static int innolux_pid_vcc_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct innolux_pid_power *power = container_of(nb, struct innolux_pid_power, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&power->off_at, ktime_get_boottime());

	return NOTIFY_OK;
}

static int innolux_pid_set_straps(struct innolux_pid_power *power, bool on)
{
	struct device *dev = power->dev;
	int ret = innolux_pid_set_gpio(dev, "SELLVDS", power->sellvds, on && power->vesa);

	return innolux_pid_set_gpio(dev, "2D/3D", power->stereo_pin, on && power->stereo) ?: ret;
}

/* Sleeps until VCC may come on. Before its first turn-off, the off time counts from boot. */
static void innolux_pid_wait_off_time(struct innolux_pid_power *power)
{
	ktime_t off_at;
	int on;

	do {
		on = regulator_is_enabled(power->vcc);
		if (on > 0)
			return;
		if (on < 0)
			dev_err(power->dev, "cannot tell whether VCC is on: %d\n", on);

		off_at = atomic64_read(&power->off_at);
		innolux_pid_sleep(off_at, power->delays.vcc_off_ms);
	} while (off_at != atomic64_read(&power->off_at));
}

/* Goes dark because @lost no longer holds, and sleeps until the signal may stop. */
static void innolux_pid_go_dark(struct innolux_pid_power *power, unsigned int lost)
{
	innolux_pid_sleep(innolux_pid_backlight_forbid(power->backlight, lost),
			  power->delays.dark_to_signal_off_ms);
}

/*
 * Returns when the signal may stop. Unless that is @mode_change at once, a
 * converter that runs from VCC needs both until it is off.
 */
void innolux_pid_power_disable(struct innolux_pid_power *power, bool mode_change)
{
	innolux_pid_i2c_stop(power->i2c);
	innolux_pid_go_dark(power, INNOLUX_PID_ENABLED);
	if (!mode_change)
		innolux_pid_backlight_release_vcc(power->backlight);
}

#ifdef HAVE_PANEL_LINK
/* The transmitter is about to end the signal, and waits for this to return. */
void innolux_pid_power_signal_stopping(struct innolux_pid_power *power)
{
	WRITE_ONCE(power->signal_stuck, false);
	innolux_pid_go_dark(power, INNOLUX_PID_LINK_UP);
}

void innolux_pid_power_signal_stuck(struct innolux_pid_power *power)
{
	WRITE_ONCE(power->signal_stuck, true);
}

#endif
static void innolux_pid_drop_vcc(struct innolux_pid_power *power)
{
	ktime_t signal_off_at = ktime_get_boottime();
	int ret;

	lockdep_assert_held(&power->lock);

	if (power->state == INNOLUX_PID_VCC_OFF)
		return;

	innolux_pid_i2c_reset(power->i2c);
	innolux_pid_power_disable(power, false);
	innolux_pid_backlight_unpower(power->backlight);
	innolux_pid_sleep(signal_off_at, power->delays.signal_off_to_vcc_off_ms);

#ifdef HAVE_PANEL_LINK
	if (READ_ONCE(power->signal_stuck)) {
		dev_err(power->dev, "VCC stays on: the signal has not stopped\n");
		WRITE_ONCE(power->state, INNOLUX_PID_VCC_STUCK);
		return;
	}

#endif
	/* Better left on than off with an input that is stuck high. */
	ret = innolux_pid_set_straps(power, false) ?:
	      innolux_pid_backlight_release_vcc(power->backlight) ?:
	      innolux_pid_set_supply(power->dev, "VCC", power->vcc, false);
	WRITE_ONCE(power->state, ret ? INNOLUX_PID_VCC_STUCK : INNOLUX_PID_VCC_OFF);
}

/* To be called once the signal is off. A failure is logged, and the next turn-on mends it. */
void innolux_pid_power_off(struct innolux_pid_power *power)
{
	guard(mutex)(&power->lock);

	innolux_pid_drop_vcc(power);
}

/* In place of innolux_pid_power_off(), when the same commit turns the panel on again */
void innolux_pid_power_keep(struct innolux_pid_power *power)
{
	guard(mutex)(&power->lock);

	if (power->state != INNOLUX_PID_VCC_ON)
		return;

	WRITE_ONCE(power->state, INNOLUX_PID_VCC_KEPT);
	mod_delayed_work(system_highpri_wq, &power->expiry, msecs_to_jiffies(INNOLUX_PID_KEEP_MS));
}

static void innolux_pid_expire(struct work_struct *work)
{
	struct innolux_pid_power *power = container_of(work, struct innolux_pid_power, expiry.work);

	guard(mutex)(&power->lock);

	if (power->state == INNOLUX_PID_VCC_KEPT)
		innolux_pid_drop_vcc(power);
}

static int innolux_pid_enable_vcc(struct innolux_pid_power *power)
{
	int ret = innolux_pid_set_supply(power->dev, "VCC", power->vcc, true);

	power->on_at = ktime_get_boottime();

	return ret;
}

/* Returns when the signal may start. @delays hold until the next call. */
int innolux_pid_power_on(struct innolux_pid_power *power, const struct innolux_pid_delays *delays)
{
	int ret;

	guard(mutex)(&power->lock);

	cancel_delayed_work(&power->expiry);
	power->delays = *delays;

	if (power->state == INNOLUX_PID_VCC_INHERITED) {
		/* The boot loader's picture is about to go, and its PWM setting with it. */
		innolux_pid_power_disable(power, true);
		innolux_pid_backlight_restart(power->backlight);
	} else if (power->state == INNOLUX_PID_VCC_OFF) {
		innolux_pid_backlight_before_vcc(power->backlight);
		innolux_pid_wait_off_time(power);
		ret = innolux_pid_enable_vcc(power);
		if (ret)
			return ret;
	}
	WRITE_ONCE(power->state, INNOLUX_PID_VCC_ON);

	ret = innolux_pid_set_straps(power, true);
	if (ret) {
		innolux_pid_drop_vcc(power);
		return ret;
	}

	innolux_pid_backlight_powered(power->backlight, power->on_at, delays->signal_to_light_ms);
	innolux_pid_sleep(power->on_at, delays->vcc_to_signal_ms);

	return 0;
}

/* The signal runs, so the panel can be set up for @table, and then lit. False without VCC. */
bool innolux_pid_power_enable(struct innolux_pid_power *power,
			      const struct innolux_pid_table *table)
{
	guard(mutex)(&power->lock);

	if (power->state == INNOLUX_PID_VCC_ON)
		innolux_pid_i2c_start(power->i2c, table);

	return power->state == INNOLUX_PID_VCC_ON;
}

int innolux_pid_power_suspend(struct innolux_pid_power *power)
{
	flush_delayed_work(&power->expiry);

	/* The boot loader's picture will not be there after the resume. */
	if (innolux_pid_power_state(power) == INNOLUX_PID_VCC_INHERITED)
		innolux_pid_backlight_forbid(power->backlight, INNOLUX_PID_ENABLED);

	return innolux_pid_backlight_suspend(power->backlight);
}

/* If VCC is still on, so may the signal be, and cutting it would do harm. */
void innolux_pid_power_shutdown(struct innolux_pid_power *power)
{
	flush_delayed_work(&power->expiry);
	innolux_pid_i2c_stop(power->i2c);
	innolux_pid_backlight_forbid(power->backlight, INNOLUX_PID_ENABLED | INNOLUX_PID_AWAKE);
	innolux_pid_backlight_wait_off(power->backlight);

	/* Whoever powers the panel next cannot know when it went off. */
	innolux_pid_wait_off_time(power);
}

enum innolux_pid_power_state innolux_pid_power_state(struct innolux_pid_power *power)
{
	return READ_ONCE(power->state);
}

/* Whether DRM has the panel on, once a turn-on that is under way has finished */
bool innolux_pid_power_prepared(struct innolux_pid_power *power)
{
	guard(mutex)(&power->lock);

	return power->state == INNOLUX_PID_VCC_ON;
}

struct innolux_pid_delays innolux_pid_power_delays(struct innolux_pid_power *power)
{
	return power->delays;
}

bool innolux_pid_power_get_stereo(struct innolux_pid_power *power)
{
	return READ_ONCE(power->stereo);
}

#ifdef OUT_OF_TREE
/* Returns -EBUSY unless the strap is yet to be set for the next picture. */
int innolux_pid_power_set_stereo(struct innolux_pid_power *power, bool on)
{
	bool busy;

	/* The lock is held only on the way up or down. */
	if (!mutex_trylock(&power->lock))
		return -EBUSY;

	busy = power->state != INNOLUX_PID_VCC_OFF && power->state != INNOLUX_PID_VCC_INHERITED;
	if (!busy)
		WRITE_ONCE(power->stereo, on);
	mutex_unlock(&power->lock);

	return busy ? -EBUSY : 0;
}

#endif
/* Gets VCC, and leaves it as it is. */
int innolux_pid_power_init(struct innolux_pid_power *power, struct device *dev,
			   struct innolux_pid_backlight *backlight, struct innolux_pid_i2c *i2c,
			   const struct innolux_pid_delays *delays, u32 bus_format)
{
	int ret;

	power->dev = dev;
	power->backlight = backlight;
	power->i2c = i2c;
	power->delays = *delays;
	power->vesa = bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG ||
		      bus_format == MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG;
	mutex_init(&power->lock);
	INIT_DELAYED_WORK(&power->expiry, innolux_pid_expire);

	power->vcc = panel_supply_get(dev, "power");
	if (IS_ERR(power->vcc))
		return dev_err_probe(dev, PTR_ERR(power->vcc), "power-supply: cannot get VCC\n");

	power->notifier.notifier_call = innolux_pid_vcc_event;
	ret = devm_regulator_register_notifier(power->vcc, &power->notifier);
	if (ret)
		return dev_err_probe(dev, ret, "power-supply: cannot watch VCC\n");

	return 0;
}

/* Gets every output pin and sees how the panel stands, once nothing can defer the probe. */
int innolux_pid_power_get_outputs(struct innolux_pid_power *power)
{
	int on = regulator_is_enabled(power->vcc);
	struct device *dev = power->dev;

	if (on < 0)
		return dev_err_probe(dev, on, "power-supply: cannot tell whether VCC is on\n");
	power->state = on ? INNOLUX_PID_VCC_INHERITED : INNOLUX_PID_VCC_OFF;

	return panel_gpio_get(dev, "vesa-select", GPIOD_ASIS, &power->sellvds) ?:
	       panel_gpio_get(dev, "stereo", GPIOD_ASIS, &power->stereo_pin) ?:
	       innolux_pid_backlight_get_outputs(power->backlight, power->vcc, on);
}

/* Turns off for good all that can safely go off, and waits out the off time. */
void innolux_pid_power_stop(struct innolux_pid_power *power)
{
	innolux_pid_i2c_stop(power->i2c);
	innolux_pid_go_dark(power, INNOLUX_PID_ENABLED | INNOLUX_PID_AWAKE);
	innolux_pid_backlight_release_vcc(power->backlight);
	if (innolux_pid_power_prepared(power))
		dev_err(power->dev, "VCC stays on: the display is still sending\n");
	else
		innolux_pid_power_off(power);
	cancel_delayed_work_sync(&power->expiry);
	innolux_pid_backlight_wait_off(power->backlight);
	innolux_pid_backlight_stop(power->backlight);
	innolux_pid_wait_off_time(power);
}

/*
 * Takes the panel over as it is. One that is powered may be getting a signal,
 * so VCC is held against the regulator core's clean-up of unused supplies.
 */
int innolux_pid_power_start(struct innolux_pid_power *power)
{
	bool found = power->state == INNOLUX_PID_VCC_INHERITED;
	int ret = found ? innolux_pid_enable_vcc(power) : innolux_pid_set_straps(power, false);

	if (ret)
		return dev_err_probe(power->dev, ret, "cannot take over VCC and the straps\n");

	ret = innolux_pid_backlight_start(power->backlight, power->delays.signal_to_light_ms);
	if (ret)
		innolux_pid_power_stop(power);

	return ret;
}
