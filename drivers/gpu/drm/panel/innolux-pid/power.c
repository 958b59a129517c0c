// SPDX-License-Identifier: GPL-2.0-only
/*
 * VCC and the straps of Innolux PID panels. sequence.c decides when they switch.
 */

#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/regulator/consumer.h>

#include "../panel-gpio.h"
#include "../panel-supply.h"
#include "io.h"
#include "power.h"

static int innolux_pid_vcc_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct innolux_pid_power *power = container_of(nb, struct innolux_pid_power, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&power->off_at, ktime_get_boottime());
	if (event & REGULATOR_EVENT_ENABLE)
		atomic_inc(&power->cycles);

	return NOTIFY_OK;
}

static int innolux_pid_set_strap(struct innolux_pid_power *power, const char *name,
				 const struct innolux_pid_strap *strap, bool on)
{
	return innolux_pid_set_gpio(power->dev, name, strap->gpio, on && strap->level);
}

/* Sets the second strap even if the first one fails. */
int innolux_pid_power_set_straps(struct innolux_pid_power *power, bool on)
{
	int sellvds_ret, ret;

	sellvds_ret = innolux_pid_set_strap(power, "SELLVDS", &power->sellvds, on);
	ret = innolux_pid_set_strap(power, "2D/3D", &power->stereo, on);

	return ret ? ret : sellvds_ret;
}

int innolux_pid_power_set_vcc(struct innolux_pid_power *power, bool on)
{
	return innolux_pid_set_supply(power->dev, "VCC", power->vcc, on);
}

/* Returns when the rail last went off, or KTIME_MAX if it is on. */
ktime_t innolux_pid_power_off_since(struct innolux_pid_power *power)
{
	int on = regulator_is_enabled(power->vcc);

	if (on < 0)
		dev_err(power->dev, "cannot tell whether VCC is on: %d\n", on);

	return on > 0 ? KTIME_MAX : atomic64_read(&power->off_at);
}

/* Gets VCC, which is the supply @id, without changing it. */
int innolux_pid_power_init(struct innolux_pid_power *power, struct device *dev, const char *id,
			   u32 bus_format)
{
	int ret;

	power->dev = dev;
	power->sellvds.level = bus_format == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG ||
			       bus_format == MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG;

	power->vcc = panel_supply_get(dev, dev->of_node, id);
	if (IS_ERR(power->vcc))
		return dev_err_probe(dev, PTR_ERR(power->vcc), "%s-supply: cannot get VCC\n", id);

	power->notifier.notifier_call = innolux_pid_vcc_event;
	ret = devm_regulator_register_notifier(power->vcc, &power->notifier);
	if (ret)
		return dev_err_probe(dev, ret, "%s-supply: cannot watch VCC\n", id);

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
		return dev_err_probe(dev, ret, "cannot tell whether VCC is on\n");
	power->found_on = ret;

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

	if (power->found_on)
		ret = innolux_pid_power_set_vcc(power, true);
	else
		ret = innolux_pid_power_set_straps(power, false);
	if (ret)
		return dev_err_probe(power->dev, ret, "cannot take over VCC and the straps\n");

	return 0;
}
