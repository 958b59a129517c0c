// SPDX-License-Identifier: GPL-2.0-only
/*
 * The VCC sequence of Innolux PID panels
 *
 * VCC comes on before the video signal and goes off after it. Every input is
 * low while VCC is off, and VCC stays off for a minimum time.
 */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/regulator/consumer.h>

#include "../panel-gpio.h"
#include "../panel-supply.h"
#include "io.h"
#include "model.h"
#include "power.h"

static int innolux_pid_vcc_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct innolux_pid_power *power = container_of(nb, struct innolux_pid_power, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&power->off_at, ktime_get_boottime());

	return NOTIFY_OK;
}

static int innolux_pid_set_strap(struct innolux_pid_power *power, const char *name,
				 const struct innolux_pid_strap *strap, bool on)
{
	return innolux_pid_set_gpio(power->dev, name, strap->gpio, on && strap->level);
}

/* Sets the second strap even if the first one fails. */
static int innolux_pid_set_straps(struct innolux_pid_power *power, bool on)
{
	int sellvds_ret, ret;

	sellvds_ret = innolux_pid_set_strap(power, "SELLVDS", &power->sellvds, on);
	ret = innolux_pid_set_strap(power, "2D/3D", &power->stereo, on);

	return ret ? ret : sellvds_ret;
}

static int innolux_pid_enable_vcc(struct innolux_pid_power *power)
{
	int ret = innolux_pid_set_supply(power->dev, "VCC", power->vcc, true);

	power->on_at = ktime_get_boottime();

	return ret;
}

/* Sleeps until VCC may come on. */
void innolux_pid_power_wait_off_time(struct innolux_pid_power *power,
				     const struct innolux_pid_delays *delays)
{
	ktime_t off_at;
	int on;

	/* Another consumer of a shared rail may turn it on and off meanwhile. */
	do {
		on = regulator_is_enabled(power->vcc);
		if (on > 0)
			return;
		if (on < 0)
			dev_err(power->dev, "cannot tell whether VCC is on: %d\n", on);

		off_at = innolux_pid_power_off_since(power);
		innolux_pid_sleep(off_at, delays->vcc_off_ms);
	} while (off_at != innolux_pid_power_off_since(power));
}

/* Returns when the signal may start. VCC may be on even after an error. */
int innolux_pid_power_on(struct innolux_pid_power *power, const struct innolux_pid_delays *delays)
{
	int ret;

	if (power->state == INNOLUX_PID_VCC_OFF) {
		innolux_pid_power_wait_off_time(power, delays);
		ret = innolux_pid_enable_vcc(power);
		if (ret)
			return ret;
	}
	WRITE_ONCE(power->state, INNOLUX_PID_VCC_ON);

	ret = innolux_pid_set_straps(power, true);
	if (ret)
		return ret;

	innolux_pid_sleep(power->on_at, delays->vcc_to_signal_ms);

	return 0;
}

/* Call this with VCC on. A failure is logged, and leaves VCC on until the next cycle. */
void innolux_pid_power_off(struct innolux_pid_power *power, const struct innolux_pid_delays *delays,
			   ktime_t signal_off_at)
{
	int ret;

	innolux_pid_sleep(signal_off_at, delays->signal_off_to_vcc_off_ms);

	/* An input that is stuck high would harm the panel without VCC. */
	ret = innolux_pid_set_straps(power, false);
	if (!ret)
		ret = innolux_pid_set_supply(power->dev, "VCC", power->vcc, false);

	WRITE_ONCE(power->state, ret ? INNOLUX_PID_VCC_STUCK : INNOLUX_PID_VCC_OFF);
}

/* Call this instead of innolux_pid_power_off() if it is not safe to turn VCC off. */
void innolux_pid_power_leave_on(struct innolux_pid_power *power)
{
	WRITE_ONCE(power->state, INNOLUX_PID_VCC_STUCK);
}

/* Gets VCC without changing it. */
int innolux_pid_power_init(struct innolux_pid_power *power, struct device *dev, u32 bus_format)
{
	int ret;

	power->dev = dev;
	power->sellvds.level = bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG ||
			       bus_format == MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG;

	power->vcc = panel_supply_get(dev, dev->of_node, "power");
	if (IS_ERR(power->vcc))
		return dev_err_probe(dev, PTR_ERR(power->vcc), "power-supply: cannot get VCC\n");

	power->notifier.notifier_call = innolux_pid_vcc_event;
	ret = devm_regulator_register_notifier(power->vcc, &power->notifier);
	if (ret)
		return dev_err_probe(dev, ret, "power-supply: cannot watch VCC\n");

	/* If VCC is off, it may have gone off just now. */
	atomic64_set(&power->off_at, ktime_get_boottime());

	return 0;
}

/* Gets the straps without changing them, and reads the state of VCC. */
int innolux_pid_power_get_outputs(struct innolux_pid_power *power)
{
	struct device *dev = power->dev;
	int ret;

	ret = regulator_is_enabled(power->vcc);
	if (ret < 0)
		return dev_err_probe(dev, ret, "power-supply: cannot tell whether VCC is on\n");
	power->state = ret ? INNOLUX_PID_VCC_INHERITED : INNOLUX_PID_VCC_OFF;

	ret = panel_gpio_get(dev, "vesa-select", GPIOD_ASIS, &power->sellvds.gpio);
	if (ret)
		return ret;

	return panel_gpio_get(dev, "stereo", GPIOD_ASIS, &power->stereo.gpio);
}

/*
 * A panel that is already powered may be receiving a signal. Enable its VCC, so
 * that the regulator core does not turn it off as unused.
 */
int innolux_pid_power_take_over(struct innolux_pid_power *power)
{
	int ret;

	if (power->state == INNOLUX_PID_VCC_INHERITED)
		ret = innolux_pid_enable_vcc(power);
	else
		ret = innolux_pid_set_straps(power, false);
	if (ret)
		return dev_err_probe(power->dev, ret, "cannot take over VCC and the straps\n");

	return 0;
}
