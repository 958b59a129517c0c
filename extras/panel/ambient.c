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

#define INNOLUX_PID_AMBIENT_PROPERTY		"innolux,ambient-zone"

/* All our choice */
#define INNOLUX_PID_AMBIENT_POLL_MS		2000
#define INNOLUX_PID_AMBIENT_LOCK_TRIES	5
#define INNOLUX_PID_AMBIENT_LOCK_MS		20

/* Assumed. A reading that wavers about a limit must not cycle the power. */
#define INNOLUX_PID_AMBIENT_MARGIN_MC	1000

/* The sensor's lock keeps the zone in being. Whoever holds it may be waiting for us. */
static int innolux_pid_ambient_read(struct innolux_pid_ambient *ambient, int *mc)
{
	unsigned int tries = INNOLUX_PID_AMBIENT_LOCK_TRIES;
	struct thermal_zone_device *zone;
	int ret;

	while (!device_trylock(ambient->sensor)) {
		if (!--tries)
			return -EBUSY;
		msleep(INNOLUX_PID_AMBIENT_LOCK_MS);
	}

	zone = thermal_zone_get_zone_by_name(ambient->zone);
	ret = PTR_ERR_OR_ZERO(zone) ?: thermal_zone_get_temp(zone, mc);
	device_unlock(ambient->sensor);

	return ret ?: *mc > THERMAL_TEMP_INVALID ? 0 : -ENODATA;
}

static bool innolux_pid_ambient_running(struct innolux_pid_ambient *ambient)
{
	enum innolux_pid_power_state state = innolux_pid_power_state(ambient->power);

	if (ambient->cold)
		return false;

	return state == INNOLUX_PID_VCC_ON || state == INNOLUX_PID_VCC_KEPT ||
	       (state == INNOLUX_PID_VCC_INHERITED && ambient->splash);
}

/* Reads the zone, and returns whether the panel must not be powered. */
bool innolux_pid_ambient_update(struct innolux_pid_ambient *ambient)
{
	const struct innolux_pid_model *model = ambient->model;
	int ret, mc = 0, min_mc;
	bool running, cold;

	if (!ambient->sensor)
		return false;

	guard(mutex)(&ambient->lock);

	ret = innolux_pid_ambient_read(ambient, &mc);
	running = innolux_pid_ambient_running(ambient);
	min_mc = running ? model->min_run_mc : model->min_start_mc;
	if (ambient->stopped)
		min_mc = max(min_mc, model->min_run_mc + INNOLUX_PID_AMBIENT_MARGIN_MC);

	/* A lost sensor is taken to be no reason to stop a panel that runs; assumed. */
	cold = ret ? !running : mc < min_mc;
	if (cold == ambient->cold)
		return cold;

	if (!cold)
		dev_info(ambient->dev, "warm enough: %s is at %d mC\n", ambient->zone, mc);
	else if (ret)
		dev_warn(ambient->dev, "staying off: cannot read %s: %d\n", ambient->zone, ret);
	else
		dev_warn(ambient->dev, "too cold: %s is at %d mC; the %s needs %d to %s\n", ambient->zone,
			 mc, model->name, min_mc, running ? "run" : "start");

	/* DRM knows nothing of the boot loader's picture, so no commit would put it out. */
	if (cold && innolux_pid_power_state(ambient->power) == INNOLUX_PID_VCC_INHERITED)
		innolux_pid_backlight_forbid(ambient->power->backlight, INNOLUX_PID_ENABLED);

	ambient->splash = false;
	ambient->stopped = running;
	WRITE_ONCE(ambient->cold, cold);
	ambient->changed(ambient);

	return cold;
}

static void innolux_pid_ambient_poll(struct work_struct *work)
{
	struct innolux_pid_ambient *ambient = container_of(work, struct innolux_pid_ambient, work.work);

	/* The sensor's bus may have been shut down. */
	if (system_state > SYSTEM_RUNNING)
		return;

	innolux_pid_ambient_update(ambient);
	queue_delayed_work(system_freezable_wq, &ambient->work,
			   msecs_to_jiffies(INNOLUX_PID_AMBIENT_POLL_MS));
}

/* To be called once the panel has been taken over. */
void innolux_pid_ambient_start(struct innolux_pid_ambient *ambient)
{
	struct innolux_pid_backlight_status light;

	if (!ambient->sensor)
		return;

	innolux_pid_backlight_status(ambient->power->backlight, &light);
	ambient->splash = light.converter.stage == INNOLUX_PID_LIT;
	innolux_pid_ambient_poll(&ambient->work.work);
}

void innolux_pid_ambient_stop(struct innolux_pid_ambient *ambient)
{
	cancel_delayed_work_sync(&ambient->work);
}

void innolux_pid_ambient_suspend(struct innolux_pid_ambient *ambient)
{
	guard(mutex)(&ambient->lock);

	ambient->splash = false;
}

static void innolux_pid_ambient_exit(void *data)
{
	struct innolux_pid_ambient *ambient = data;

	device_link_remove(ambient->dev, ambient->sensor);
	put_device(ambient->sensor);
}

int innolux_pid_ambient_init(struct innolux_pid_ambient *ambient, struct device *dev,
			     const struct innolux_pid_model *model, struct innolux_pid_power *power,
			     void (*changed)(struct innolux_pid_ambient *ambient))
{
	struct device_node *zone __free(device_node) =
		of_parse_phandle(dev->of_node, INNOLUX_PID_AMBIENT_PROPERTY, 0);
	struct device_node *sensor __free(device_node) =
		zone ? of_parse_phandle(zone, "thermal-sensors", 0) : NULL;
	int ret;

	ambient->dev = dev;
	ambient->model = model;
	ambient->power = power;
	ambient->changed = changed;
	mutex_init(&ambient->lock);
	INIT_DELAYED_WORK(&ambient->work, innolux_pid_ambient_poll);

	if (!of_property_present(dev->of_node, INNOLUX_PID_AMBIENT_PROPERTY))
		return 0;
	if (!IS_ENABLED(CONFIG_THERMAL_OF))
		return dev_err_probe(dev, -ENODEV, INNOLUX_PID_AMBIENT_PROPERTY ": needs THERMAL_OF\n");
	if (!of_device_is_available(sensor))
		return dev_err_probe(dev, -EINVAL, INNOLUX_PID_AMBIENT_PROPERTY
				     ": must name a thermal zone whose sensor is enabled\n");

	snprintf(ambient->zone, sizeof(ambient->zone), "%pOFn", zone);
	if (!IS_ERR(thermal_zone_get_zone_by_name(ambient->zone)))
		ambient->sensor = get_dev_from_fwnode(of_fwnode_handle(sensor));
	if (!ambient->sensor)
		return dev_err_probe(dev, -EPROBE_DEFER, INNOLUX_PID_AMBIENT_PROPERTY
				     ": waiting for %pOF\n", sensor);

	/* It has the sensor resume first, and does not unbind the panel with it. */
	if (!device_link_add(dev, ambient->sensor, DL_FLAG_STATELESS)) {
		put_device(ambient->sensor);
		return dev_err_probe(dev, -EINVAL, INNOLUX_PID_AMBIENT_PROPERTY ": cannot link to it\n");
	}

	ret = devm_add_action_or_reset(dev, innolux_pid_ambient_exit, ambient);

	return ret ? dev_err_probe(dev, ret, INNOLUX_PID_AMBIENT_PROPERTY ": cannot hold it\n") : 0;
}
