// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether the air is too cold for a panel. The kernel gives a consumer neither
 * a reference to a thermal zone nor news of it, so this cannot go upstream.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/thermal.h>

#include "ambient.h"
#include "innolux-pid/backlight.h"
#include "innolux-pid/power.h"

#define COMPAT_AMBIENT_PROPERTY		"innolux,ambient-zone"

/* All our choice */
#define COMPAT_AMBIENT_POLL_MS		2000
#define COMPAT_AMBIENT_LOCK_TRIES	5
#define COMPAT_AMBIENT_LOCK_MS		20

/* Assumed. A reading that wavers about a limit must not cycle the power. */
#define COMPAT_AMBIENT_MARGIN_MC	1000

/* The sensor's lock keeps the zone in being. Whoever holds it may be waiting for us. */
static int compat_ambient_read(struct compat_ambient *air, int *mc)
{
	unsigned int tries = COMPAT_AMBIENT_LOCK_TRIES;
	struct thermal_zone_device *zone;
	int ret;

	while (!device_trylock(air->sensor)) {
		if (!--tries)
			return -EBUSY;
		msleep(COMPAT_AMBIENT_LOCK_MS);
	}

	zone = thermal_zone_get_zone_by_name(air->zone);
	ret = PTR_ERR_OR_ZERO(zone) ?: thermal_zone_get_temp(zone, mc);
	device_unlock(air->sensor);

	return ret ?: *mc > THERMAL_TEMP_INVALID ? 0 : -ENODATA;
}

static bool compat_ambient_running(struct compat_ambient *air)
{
	enum innolux_pid_power_state state = innolux_pid_power_state(air->power);

	if (air->cold)
		return false;

	return state == INNOLUX_PID_VCC_ON || state == INNOLUX_PID_VCC_KEPT ||
	       (state == INNOLUX_PID_VCC_FOUND && air->splash);
}

/* Reads the zone, and returns whether the panel must not be powered. */
bool compat_ambient_update(struct compat_ambient *air)
{
	const struct innolux_pid_model *model = air->model;
	int ret, mc = 0, least_mc;
	bool running, cold;

	if (!air->sensor)
		return false;

	guard(mutex)(&air->lock);

	ret = compat_ambient_read(air, &mc);
	running = compat_ambient_running(air);
	least_mc = running ? model->run_mc : model->start_mc;
	if (air->stopped)
		least_mc = max(least_mc, model->run_mc + COMPAT_AMBIENT_MARGIN_MC);

	/* A lost sensor is taken to be no reason to stop a panel that runs; assumed. */
	cold = ret ? !running : mc < least_mc;
	if (cold == air->cold)
		return cold;

	if (!cold)
		dev_info(air->dev, "warm enough: %s is at %d mC\n", air->zone, mc);
	else if (ret)
		dev_warn(air->dev, "staying off: cannot read %s: %d\n", air->zone, ret);
	else
		dev_warn(air->dev, "too cold: %s is at %d mC; the %s needs %d to %s\n", air->zone,
			 mc, model->name, least_mc, running ? "run" : "start");

	/* DRM knows nothing of the boot loader's picture, so no commit would put it out. */
	if (cold && innolux_pid_power_state(air->power) == INNOLUX_PID_VCC_FOUND)
		innolux_pid_backlight_forbid(air->power->backlight, INNOLUX_PID_ENABLED);

	air->splash = false;
	air->stopped = running;
	WRITE_ONCE(air->cold, cold);
	air->changed(air);

	return cold;
}

static void compat_ambient_poll(struct work_struct *work)
{
	struct compat_ambient *air = container_of(work, struct compat_ambient, work.work);

	/* The sensor's bus may have been shut down. */
	if (system_state > SYSTEM_RUNNING)
		return;

	compat_ambient_update(air);
	queue_delayed_work(system_freezable_wq, &air->work,
			   msecs_to_jiffies(COMPAT_AMBIENT_POLL_MS));
}

/* To be called once the panel has been taken over. */
void compat_ambient_start(struct compat_ambient *air)
{
	struct innolux_pid_backlight_status light;

	if (!air->sensor)
		return;

	innolux_pid_backlight_status(air->power->backlight, &light);
	air->splash = light.converter.stage == INNOLUX_PID_LIT;
	compat_ambient_poll(&air->work.work);
}

void compat_ambient_stop(struct compat_ambient *air)
{
	cancel_delayed_work_sync(&air->work);
}

void compat_ambient_suspend(struct compat_ambient *air)
{
	guard(mutex)(&air->lock);

	air->splash = false;
}

static void compat_ambient_exit(void *data)
{
	struct compat_ambient *air = data;

	device_link_remove(air->dev, air->sensor);
	put_device(air->sensor);
}

int compat_ambient_init(struct compat_ambient *air, struct device *dev,
			const struct innolux_pid_model *model, struct innolux_pid_power *power,
			void (*changed)(struct compat_ambient *air))
{
	struct device_node *zone __free(device_node) =
		of_parse_phandle(dev->of_node, COMPAT_AMBIENT_PROPERTY, 0);
	struct device_node *sensor __free(device_node) =
		zone ? of_parse_phandle(zone, "thermal-sensors", 0) : NULL;
	int ret;

	air->dev = dev;
	air->model = model;
	air->power = power;
	air->changed = changed;
	mutex_init(&air->lock);
	INIT_DELAYED_WORK(&air->work, compat_ambient_poll);

	if (!of_property_present(dev->of_node, COMPAT_AMBIENT_PROPERTY))
		return 0;
	if (!IS_ENABLED(CONFIG_THERMAL_OF))
		return dev_err_probe(dev, -ENODEV, COMPAT_AMBIENT_PROPERTY ": needs THERMAL_OF\n");
	if (!of_device_is_available(sensor))
		return dev_err_probe(dev, -EINVAL, COMPAT_AMBIENT_PROPERTY
				     ": must name a thermal zone whose sensor is enabled\n");

	snprintf(air->zone, sizeof(air->zone), "%pOFn", zone);
	if (!IS_ERR(thermal_zone_get_zone_by_name(air->zone)))
		air->sensor = get_dev_from_fwnode(of_fwnode_handle(sensor));
	if (!air->sensor)
		return dev_err_probe(dev, -EPROBE_DEFER, COMPAT_AMBIENT_PROPERTY
				     ": waiting for %pOF\n", sensor);

	/* It has the sensor resume first, and does not unbind the panel with it. */
	if (!device_link_add(dev, air->sensor, DL_FLAG_STATELESS)) {
		put_device(air->sensor);
		return dev_err_probe(dev, -EINVAL, COMPAT_AMBIENT_PROPERTY ": cannot link to it\n");
	}

	ret = devm_add_action_or_reset(dev, compat_ambient_exit, air);

	return ret ? dev_err_probe(dev, ret, COMPAT_AMBIENT_PROPERTY ": cannot hold it\n") : 0;
}
